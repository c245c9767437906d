import type { ScoredSection } from "../../engine/section.js";
import type { SyntaxNode } from "../../parser/node.js";
import {
  enclosing,
  importAt,
  isInFunction,
  namesOf,
  nodesOfType,
  unquoted,
  type Export,
  type StructureDescription,
} from "../../structure/description.js";
import type { Import, ImportKind, Reach } from "../../structure/file-structure.js";

const IS_MAIN = /__name__\s*(?:==|in)\s*\(?["']__main__|["']__main__["']\s*==/;
/** Code that reaches functions without naming them. */
const LISTS_NAMES =
  /\b(?:globals|locals|vars)\(\)|\bsys\.modules\[__name__\]|\bgetmembers\(|\bdir\((?:self|cls)\b|\bdef __getattribute__\b/;

/** `__len__`, hooks like `_missing_`, what stored pickles name, and `_Cart__total`, which Cart calls as `__total`. */
const CALLED_BY_OTHER_NAME = /_$|^_asdict$|^_unpickle|^_[A-Z][^_]*__/;
/** What IPython, Sphinx, pytest, Pyramid and Pylint call in a module that a user names as a plugin. */
const PLUGIN_HOOK = /^def (?:(?:un)?load_\w+_extension\(|setup\(app\b|pytest_|includeme\(|register\(linter\b)/m;
const ONLY_WRAPS =
  /^@(?:\w+\.)?(?:dataclass|(?:lru_)?cache|(?:async)?contextmanager|overload|final|unique|total_ordering)\b/;
/** The language's own classes, which neither register a subclass nor call its private methods. */
const CALLS_NO_HOOKS =
  /^(?:object|dict|list|set|tuple|str|int|Exception|(?:Value|Type|Runtime)Error|(?:\w+\.)?(?:ABC|Generic))$/;

function kindOf(node: SyntaxNode, section: ScoredSection): ImportKind {
  const isUnder = (condition: RegExp): boolean =>
    enclosing(
      node,
      (block) => block.field === "consequence" && condition.test(block.parent!.child("condition")!.text),
    ) !== undefined;
  if (isUnder(/^(?:\w+\.)?TYPE_CHECKING(?: and .*)?$|^(?:False|MYPY)$/)) return "type";
  return isInFunction(node, section) || isUnder(IS_MAIN) ? "dynamic" : "static";
}

function importsIn(node: SyntaxNode, section: ScoredSection): Import[] {
  if (node.type === "call") return importedByCall(node);
  const kind = kindOf(node, section);
  const dotted = (name: SyntaxNode): string => (name.child("name") ?? name).text.replace(/[\s\\]/g, "");
  const names = node.children.filter(({ field }) => field === "name").map(dotted);
  const from = node.child("module_name");
  if (!from) return names.map((name) => importAt(node, name, { kind }));
  return [importAt(node, dotted(from), { kind, names: names.length > 0 ? names : ["*"] })];
}

function importedByCall(call: SyntaxNode): Import[] {
  const callee = call.firstChild!;
  if (callee.end - callee.start > 23 || !/^(?:(?:importlib\.)?import_module|__import__)$/.test(callee.text)) return [];
  const [literal, from] = call.child("arguments")?.namedChildren ?? [];
  const target = literal?.type === "string" ? unquoted(literal) : "";
  const isKnown = target.startsWith(".") ? from?.text.endsWith("__package__") : true;
  return isKnown && /^[\w.]+$/.test(target) ? [importAt(call, target, { kind: "dynamic" })] : [];
}

function basesOf(type: SyntaxNode): string[] {
  const listed = type.child("superclasses")?.namedChildren.map(({ text }) => text.replace(/\[[^]*/, "")) ?? [];
  const bases = listed.filter((base) => !CALLS_NO_HOOKS.test(base));
  // A mixin overrides the methods of classes that it does not name.
  return /Mix[iI]n/.test(type.child("name")!.text) ? [...bases, "?"] : bases;
}

/** A class that extends another may be registered by it, as models and plugins are. */
function exportsOf(root: SyntaxNode): Export[] {
  const isPlain = (node: SyntaxNode): boolean =>
    node.type === "function_definition" || (node.type === "class_definition" && basesOf(node).length === 0);
  const plain = root.namedChildren.filter(isPlain).map((node) => ({ name: node.child("name")!.text, node }));
  return plain.filter(
    ({ name }) => !/^(?:_|pytest_|test|main$|setup$|(?:create|make)_app$|(?:\w+_)?handler$)/.test(name),
  );
}

/** Beyond declaring and assigning. A decorator may register what it decorates. */
function doesSomething(statement: SyntaxNode): boolean {
  if (statement.type === "decorated_definition") return !ONLY_WRAPS.test(statement.firstChild!.text);
  if (statement.type === "expression_statement") return /^(?:call|await)$/.test(statement.firstChild!.type);
  return /^(?:for|while|with)_statement$/.test(statement.type);
}

function isTopLevel(definition: SyntaxNode): boolean {
  return !enclosing(definition, ({ type }) => type === "function_definition" || type === "class_definition");
}

const listsNames = new WeakSet<object>();

function privateReach(unit: SyntaxNode, name: string): Reach | undefined {
  if (unit.type === "lambda" || unit.parent!.type === "decorated_definition" || listsNames.has(unit.tree))
    return undefined;
  const holder = enclosing(unit, ({ type }) => type === "function_definition" || type === "class_definition");
  if (holder?.type === "function_definition") return "file";
  // One that warns that it is deprecated has callers outside the project.
  const isPrivate =
    name.startsWith("_") && !CALLED_BY_OTHER_NAME.test(name) && !/\bwarn\w*\([^]{0,300}deprecat/i.test(unit.text);
  return isPrivate ? "project" : undefined;
}

function receiver(method: SyntaxNode): string | undefined {
  const decorators = method.parent!.type === "decorated_definition" ? method.parent!.namedChildren.slice(0, -1) : [];
  if (decorators.some(({ text }) => /^@(?:static|class)method\b/.test(text))) return undefined;
  return method.child("parameters")?.find(({ type }) => type === "identifier")?.text;
}

export default {
  module(root, section) {
    const { text } = root.tree;
    if (LISTS_NAMES.test(text)) listsNames.add(root.tree);
    const statements = nodesOfType(root, "import_statement", "import_from_statement", "call");
    const exports = listsNames.has(root.tree) || PLUGIN_HOOK.test(text) ? [] : exportsOf(root);
    return {
      imports: statements.flatMap((node) => importsIn(node, section)),
      exports,
      // From outside its class, `Cart.__total` is written `_Cart__total`.
      patterns: [...text.matchAll(/\b_[A-Z][^\W_]*(__\w+)/g)].map(([, name]) => `${name}*`),
      provides: namesOf(nodesOfType(root, "function_definition", "class_definition").filter(isTopLevel)),
      standsAlone: IS_MAIN.test(text) || PLUGIN_HOOK.test(text) || root.namedChildren.some(doesSomething),
    };
  },
  privateReach,
  codeInComments: /(?:>>>|# type:) .*/g,
  classes: {
    types: ["class_definition"],
    receiver,
    constructors: /^__(?:init|new|del|post_init)__$/,
    builtIn:
      /^(?:Any|Callable|ClassVar|Dict|Final|Generic|Iterable|Iterator|List|Literal|Mapping|Optional|Self|Sequence|Set|Tuple|Type|Union|NotImplemented|(?:Base)?Exception|StopIteration|(?:Assertion|Attribute|Import|Index|Key|Lookup|NotImplemented|OS|Runtime|Type|Value)Error)$/,
    bases: basesOf,
  },
} satisfies StructureDescription;
