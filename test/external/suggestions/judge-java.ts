// Applies extractions to Java libraries, and runs `javac`.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import type { Variable } from "../../../analyzers/explain/variables.js";
import { SyntaxNode } from "../../../analyzers/parser/node.js";
import { byFile, extractionsOf, movedCode, replaced, type Extraction } from "./extractions.js";
import { folderOf, java, share, sourcesOf } from "./packages.js";

const PACKAGES = [
  java("libcommons-lang3-java", "src/main/java"),
  java("commons-io", "src/main/java"),
  java("libcommons-codec-java", "src/main/java"),
];
/** A suggestion does not say which exceptions the new method declares. */
const ABOUT_EXCEPTIONS = /unreported\.exception|except\.never\.thrown/;
const OPTIONS = "-proc:none -implicit:none -nowarn -XDrawDiagnostics -XDshould-stop.at=FLOW -Xmaxerrs 9999".split(" ");

export async function judgeJava() {
  const totals = { applied: 0, failed: 0, untyped: 0 };
  for (const corpus of PACKAGES) {
    const sources = sourcesOf(corpus);
    const texts = new Map(sources.map(({ path, text }) => [path, text]));
    for (const round of await extractionsOf(sources)) {
      const typed = round.filter((each) => new Change(each).isTyped());
      const errors = compile(folderOf(corpus), byFile(typed), texts);
      totals.untyped += round.length - typed.length;
      totals.applied += typed.length;
      totals.failed += failures(typed, errors);
    }
  }
  const held = share(totals.applied - totals.failed, totals.applied);
  console.log(`java: ${held} pass javac; ${totals.untyped} more have a type that is not written out`);
}

/** Every replacement keeps the numbers of the lines, and the new method follows its host on the host's last line. */
function compile(root: string, files: (readonly [string, Extraction[]])[], texts: Map<string, string>) {
  const work = mkdtempSync(join(tmpdir(), "suggestions-"));
  const copies = files.map(([path, extractions]) => {
    const copy = join(work, relative(root, path));
    const text = texts.get(path)!;
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(
      copy,
      replaced(
        text,
        extractions.flatMap((each) => new Change(each).replacements(text)),
      ),
    );
    return copy;
  });
  const { stderr, error } = spawnSync(
    "javac",
    [...OPTIONS, "-encoding", "utf8", "-d", work, "-sourcepath", root, ...copies],
    {
      encoding: "utf8",
    },
  );
  rmSync(work, { recursive: true });
  if (error) throw error;
  return stderr.split("\n").filter((line) => line.includes("compiler.err.") && !ABOUT_EXCEPTIONS.test(line));
}

function failures(extractions: Extraction[], errors: string[]) {
  const blamed = errors.map((error) => {
    const [file, line] = error.split(":");
    const culprit = extractions.find(
      ({ path, host }) => path.endsWith(`/${file}`) && Number(line) >= host.line && Number(line) <= host.endLine,
    );
    if (!culprit) throw new Error(`an error outside the changed functions: ${error}`);
    console.log(`  ${culprit.path}: ${culprit.message}\n    ${error.slice(0, 200)}`);
    return culprit;
  });
  return new Set(blamed).size;
}

function oneLine(code: string) {
  const literalOrComment = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*[^]*?\*\//g;
  return code.replace(literalOrComment, "$1").replaceAll("\n", " ");
}

class Change {
  private readonly host: SyntaxNode;

  constructor(private readonly extraction: Extraction) {
    this.host = extraction.subject.code.nodes[0]!;
  }

  isTyped() {
    const { inputs, outputs, own } = this.extraction;
    const isMethod = /^(?:method|constructor)_declaration$/.test(this.host.type);
    return isMethod && [...inputs, ...outputs, ...own].every((name) => this.typeOf(name));
  }

  replacements(text: string) {
    const { start, end, line, endLine } = this.extraction;
    return [
      { start, end, text: this.call() + "\n".repeat(endLine - line) },
      { start: this.host.end, end: this.host.end, text: oneLine(this.definition(text)) },
    ];
  }

  private call() {
    const { id, inputs, outputs, checks, jumps, returnsResult } = this.extraction;
    const called = `moved${id}(${inputs.join()})`;
    if (returnsResult) return this.result() === "void" ? `${called}; return;` : `return ${called};`;
    const jump = (kind: string) =>
      kind === "return" && this.result() !== "void"
        ? `return (${this.result()}) result${id}[1];`
        : jumps.find((each) => each.kind === kind)!.text;
    const take = (name: string, at: number) =>
      `${this.isOuter(name) ? "" : this.typeOf(name)} ${name} = (${this.typeOf(name)}) result${id}[${at + 1}];`;
    const leaving = checks.map((kind) => `if (result${id}[0] == "${kind}") ${jump(kind)}`);
    return oneLine(`Object[] result${id} = ${called}; ${leaving.join(" ")} ${outputs.map(take).join(" ")}`);
  }

  private definition(text: string) {
    const { id, inputs, outputs, own, jumps, returnsResult } = this.extraction;
    const typed = (name: string) => `${this.typeOf(name)} ${name}`;
    const locals = [...own, ...outputs].filter((name) => !inputs.includes(name) && this.isOuter(name));
    const signals = returnsResult ? [] : jumps.map((jump) => ({ ...jump, text: this.signal(jump.kind, jump.text) }));
    const head = [
      /\bstatic\b/.test(this.host.childOfType("modifiers")?.text ?? "") ? "private static" : "private",
      this.host.child("type_parameters")?.text ?? "",
      returnsResult ? this.result() : "Object[]",
      `moved${id}(${inputs.map(typed).join()})`,
    ];
    const ending = returnsResult ? "" : `return new Object[] {null, ${outputs.join()}};`;
    const body = movedCode(text, this.extraction, signals);
    // `if (true)` lets the ending follow a last jump.
    const whole = returnsResult ? body : `if (true) {${body}\n${ending}} return null;`;
    return `${head.join(" ")} {${locals.map((name) => `${typed(name)};`).join("")} ${whole}\n}`;
  }

  private signal(kind: string, text: string) {
    const value = kind === "return" ? text.slice(kind.length, -1).trim() : "";
    return `return new Object[] {"${kind}", ${value && `(${this.result()}) (${value})`}};`;
  }

  private result() {
    return this.host.child("type")?.text ?? "void";
  }

  private variable(name: string): Variable {
    const { subject, start, end } = this.extraction;
    const { tree } = this.host;
    const isNamed = ({ node }: { node: number }) => tree.start[node]! >= start && tree.start[node]! < end;
    const named = subject.flow!.variables.all.filter((each) => each.name === name && each.accesses.some(isNamed));
    return named.toSorted((a, b) => a.scope - b.scope)[0]!;
  }

  private isOuter(name: string) {
    return this.host.tree.start[this.variable(name).node]! < this.extraction.start;
  }

  private typeOf(name: string) {
    const declarator = new SyntaxNode(this.host.tree, this.variable(name).node).parent!;
    const declaration = declarator.type === "variable_declarator" ? declarator.parent! : declarator;
    if (declaration.type === "spread_parameter") return `${declaration.namedChildren.at(-2)!.text}[]`;
    const type = declaration.child("type") ?? declaration.childOfType("catch_type");
    if (!type || /^var$|\|/.test(type.text)) return undefined;
    return type.text + (declarator.child("dimensions")?.text ?? "");
  }
}
