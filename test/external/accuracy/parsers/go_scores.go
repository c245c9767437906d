// Counts by docs/metrics.md on the tree of go/ast. The input and output are described in ../parsers.ts.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
)

type unit struct{ line, cyclomatic, cognitive int }

type file struct {
	positions *token.FileSet
	units     []*unit
}

// A place is a nesting level within a unit.
type place struct {
	*file
	*unit
	level int
}

func (at place) deeper() place { return place{at.file, at.unit, at.level + 1} }

func (at place) walk(nodes ...ast.Node) {
	for _, node := range nodes {
		if node != nil {
			ast.Walk(at, node)
		}
	}
}

func (at place) enter(name token.Pos, body *ast.BlockStmt) {
	if body == nil {
		return
	}
	inner := &unit{line: at.positions.PositionFor(name, false).Line, cyclomatic: 1}
	at.units = append(at.units, inner)
	place{at.file, inner, 0}.walk(body)
}

func (at place) structure(decisions int, body ast.Node, header ...ast.Node) {
	at.cyclomatic += decisions
	at.cognitive += 1 + at.level
	at.walk(header...)
	at.deeper().walk(body)
}

func (at place) branches(first *ast.IfStmt) {
	at.structure(1, first.Body, first.Init, first.Cond)
	for rest := first.Else; rest != nil; {
		at.cognitive++
		next, isIf := rest.(*ast.IfStmt)
		if !isIf {
			at.deeper().walk(rest)
			return
		}
		at.cyclomatic++
		at.walk(next.Init, next.Cond)
		at.deeper().walk(next.Body)
		rest = next.Else
	}
}

// Takes the operator before this operand in its chain, and returns the last one.
func (at place) chain(operand ast.Expr, last token.Token) token.Token {
	if group, isGroup := operand.(*ast.ParenExpr); isGroup {
		return at.chain(group.X, last)
	}
	if !isLogical(operand) {
		at.walk(operand)
		return last
	}
	pair := operand.(*ast.BinaryExpr)
	if at.chain(pair.X, last) != pair.Op {
		at.cognitive++
	}
	at.cyclomatic++
	return at.chain(pair.Y, pair.Op)
}

func isLogical(node ast.Node) bool {
	pair, isPair := node.(*ast.BinaryExpr)
	return isPair && (pair.Op == token.LAND || pair.Op == token.LOR)
}

func (at place) Visit(node ast.Node) ast.Visitor {
	switch it := node.(type) {
	case *ast.FuncDecl:
		at.enter(it.Name.Pos(), it.Body)
	case *ast.FuncLit:
		at.enter(it.Pos(), it.Body)
	case *ast.IfStmt:
		at.branches(it)
	case *ast.ForStmt:
		at.structure(1, it.Body, it.Init, it.Cond, it.Post)
	case *ast.RangeStmt:
		at.structure(1, it.Body, it.Key, it.Value, it.X)
	case *ast.SwitchStmt:
		at.structure(0, it.Body, it.Init, it.Tag)
	case *ast.TypeSwitchStmt:
		at.structure(0, it.Body, it.Init, it.Assign)
	case *ast.SelectStmt:
		at.structure(0, it.Body)
	default:
		return at.visitFlat(node)
	}
	return nil
}

func (at place) visitFlat(node ast.Node) ast.Visitor {
	if isLogical(node) {
		at.chain(node.(ast.Expr), token.ILLEGAL)
		return nil
	}
	switch it := node.(type) {
	case *ast.CaseClause:
		at.cyclomatic += oneIf(it.List != nil)
	case *ast.CommClause:
		at.cyclomatic += oneIf(it.Comm != nil)
	case *ast.BranchStmt:
		at.cognitive += oneIf(it.Label != nil)
	}
	return at
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source := &file{positions: token.NewFileSet()}
		tree, fault := parser.ParseFile(source.positions, paths.Text(), nil, 0)
		if fault != nil {
			continue
		}
		place{source, &unit{}, 0}.walk(tree)
		fmt.Println(paths.Text())
		for _, it := range source.units {
			fmt.Println(it.line, it.cyclomatic, it.cognitive)
		}
	}
}
