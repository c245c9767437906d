// Prints, for the package in the current folder, the type of every local variable at each place where it is named,
// and the result types of every function.
package main

import (
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
)

type mention struct {
	File, Name, Type             string
	Offset, DeclaredAt, ScopeEnd int
}

type function struct {
	File       string
	Start, End int
	Results    []string
}

func main() {
	set := token.NewFileSet()
	var files []*ast.File
	for _, path := range os.Args[1:] {
		file, err := parser.ParseFile(set, path, nil, 0)
		if err != nil {
			panic(err)
		}
		files = append(files, file)
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Types: map[ast.Expr]types.TypeAndValue{}}
	own, err := (&types.Config{Importer: importer.ForCompiler(set, "source", nil)}).Check("p", set, files, info)
	if err != nil {
		panic(err)
	}
	json.NewEncoder(os.Stdout).Encode(describe(set, files, info, own))
}

func describe(set *token.FileSet, files []*ast.File, info *types.Info, own *types.Package) any {
	spell := func(t types.Type) string {
		return types.TypeString(t, func(p *types.Package) string { return map[bool]string{false: p.Name()}[p == own] })
	}
	at := func(pos token.Pos) int { return set.Position(pos).Offset }
	mentions, functions := []mention{}, []function{}
	addFunction := func(node ast.Node, t types.Type) {
		results := []string{}
		for i := 0; i < t.(*types.Signature).Results().Len(); i++ {
			results = append(results, spell(t.(*types.Signature).Results().At(i).Type()))
		}
		functions = append(functions, function{set.File(node.Pos()).Name(), at(node.Pos()), at(node.End()), results})
	}
	for _, file := range files {
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				addFunction(node, info.Defs[node.Name].Type())
			case *ast.FuncLit:
				addFunction(node, info.TypeOf(node))
			case *ast.Ident:
				if v, ok := info.ObjectOf(node).(*types.Var); ok && v.Parent() != nil && v.Parent() != v.Pkg().Scope() {
					mentions = append(mentions, mention{set.File(node.Pos()).Name(), node.Name, spell(v.Type()), at(node.Pos()), at(v.Pos()), at(v.Parent().End())})
				}
			}
			return true
		})
	}
	imports := map[string]string{}
	for _, imported := range own.Imports() {
		imports[imported.Name()] = imported.Path()
	}
	return map[string]any{"imports": imports, "mentions": mentions, "functions": functions}
}
