import type { SyntaxNode } from "../../parser/node.js";
import {
  importAt,
  namesOf,
  nodesOfType,
  textBeforeName,
  type StructureDescription,
} from "../../structure/description.js";
import type { Import, Reach } from "../../structure/file-structure.js";
import { SERIALIZATION } from "../java/java-structure.js";

/** The compiler writes the calls to these. */
const CALLED_BY_SYNTAX =
  /^(?:this|apply|unapply(?:Seq)?|update|map|flatMap|withFilter|foreach|unary_.*|.*_=|\w+Dynamic\w*)$/;

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  const header = unit.type === "function_definition" ? textBeforeName(unit) : "";
  if (!/\bprivate(?:\[this\])?\s/.test(header) || /@|\b(?:implicit|override)\b/.test(header)) return undefined;
  return CALLED_BY_SYNTAX.test(name) || SERIALIZATION.test(name) ? undefined : "file";
}

/** `import a.{B, C => D}, e._` is `a.B`, `a.C` and all of `e`. */
function importsIn(node: SyntaxNode): Import[] {
  const clauses = node.text.slice("import".length).matchAll(/([\w.`]+?)(?:\.\{([^}]*)\}|\.\*|(?![\w.`]))/g);
  return [...clauses].flatMap(([whole, path, selectors]) => {
    const paths = selectors?.split(",").map((each) => `${path}.${each.trim().split(/[\s=]/)[0]}`) ?? [whole];
    return paths.map((each) => {
      const target = each.replace(/^_root_\.|`|\.(?:[_*]|given)$/g, "");
      return importAt(node, target, /\.[_*]$/.test(each) ? { names: ["*"] } : {});
    });
  });
}

export default {
  module(root) {
    const clauses = nodesOfType(root, "package_clause");
    const tops = [root, ...clauses.flatMap((clause) => clause.child("body") ?? [])].flatMap(
      (body) => body.namedChildren,
    );
    return {
      imports: nodesOfType(root, "import_declaration").flatMap(importsIn),
      package: namesOf(clauses).join("."),
      provides: namesOf(tops.filter(({ type }) => type.endsWith("_definition"))),
    };
  },
  privateReach,
  classes: {
    types: ["class_definition", "trait_definition", "object_definition"],
    fields: ["val_definition", "var_definition", "class_parameter"],
    hasBareMembers: true,
    constructors: /^this$/,
    builtIn:
      /^(?:Any(?:Ref|Val)?|Unit|Nothing|String|Boolean|Byte|Char|Short|Int|Long|Float|Double|Array|List|Nil|Seq|Vector|Map|Set|Option|Some|None|Either|Left|Right)$/,
  },
} satisfies StructureDescription;
