// Applies extractions to TypeScript packages and asks the compiler, then compares with its own "extract function".
import ts from "typescript";
import { byFile, extractionsOf, movedCode, replaced, type Extraction } from "./extractions.js";
import { npm, share, sourcesOf } from "./packages.js";

const PACKAGES = [
  npm("typescript", "hls.js", "1.5.18", "src"),
  npm("typescript", "prosemirror-model", "1.24.1", "src"),
  npm("typescript", "@tanstack/query-core", "5.62.0", "src"),
  npm("typescript", "immer", "10.1.1", "src"),
];

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  module: ts.ModuleKind.ESNext,
  types: [],
};

export async function judgeTypeScript() {
  const totals = { applied: 0, held: 0, offered: 0, sameInputs: 0, coveredOutputs: 0 };
  for (const corpus of PACKAGES) {
    const sources = sourcesOf(corpus);
    const original = serviceFor(new Map(sources.map(({ path, text }) => [path, text])));
    for (const round of await extractionsOf(sources)) {
      const changes = round.map((each) => new Change(each, original.getProgram()!));
      const failed = failures(sources, changes, original);
      const verdicts = changes.flatMap((change) => secondOpinion(original, change) ?? []);
      totals.applied += round.length;
      totals.held += round.length - failed;
      totals.offered += verdicts.length;
      totals.sameInputs += verdicts.filter(({ sameInputs }) => sameInputs).length;
      totals.coveredOutputs += verdicts.filter(({ coveredOutputs }) => coveredOutputs).length;
    }
  }
  console.log(
    `typescript: ${share(totals.held, totals.applied)} pass tsc; the language service extracts ${share(totals.offered, totals.applied)}`,
  );
  console.log(
    `  of those, it passes the same variables in ${share(totals.sameInputs, totals.offered)}, and returns all of our outputs in ${share(totals.coveredOutputs, totals.offered)}`,
  );
}

const registry = ts.createDocumentRegistry();

function serviceFor(texts: Map<string, string>) {
  const read = (path: string) => texts.get(path) ?? ts.sys.readFile(path);
  return ts.createLanguageService(
    {
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => OPTIONS,
      getScriptFileNames: () => [...texts.keys()],
      getScriptVersion: (path) => texts.get(path) ?? "",
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ""),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    },
    registry,
  );
}

/** A function fails if it has more errors than before. Every replacement keeps the numbers of the lines. */
function failures(sources: { path: string; text: string }[], changes: Change[], original: ts.LanguageService) {
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  for (const [path] of byFile(changes.map(({ extraction }) => extraction))) {
    const own = changes.filter(({ extraction }) => extraction.path === path);
    const text = replaced(
      texts.get(path)!,
      own.map((change) => ({ ...change.extraction, text: change.code() })),
    );
    texts.set(path, `${text}\ndeclare function declared<T>(read: () => T): T;\n`);
  }
  const changed = serviceFor(texts);
  return changes.filter((change) => {
    const { path, host, message } = change.extraction;
    const errors = (service: ts.LanguageService) =>
      [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)]
        .map((error) => ({ line: error.file!.getLineAndCharacterOfPosition(error.start!).line + 1, error }))
        .filter(({ line }) => line >= host.line && line <= host.endLine)
        .map(({ line, error }) => `${line}: ${ts.flattenDiagnosticMessageText(error.messageText, " ").slice(0, 200)}`);
    const [before, after] = [errors(original), errors(changed)];
    const problems = [
      ...change.unstated(),
      ...(after.length > before.length ? after.filter((error) => !before.includes(error)) : []),
    ];
    if (problems.length > 0) console.log(`  ${path}: ${message}\n    ${problems[0]}`);
    return problems.length > 0;
  }).length;
}

/** What the language service passes and returns when it extracts to the outermost scope that it can. */
function secondOpinion(service: ts.LanguageService, { extraction }: Change) {
  const { path, start: pos, end, inputs, outputs, own } = extraction;
  const actions = service
    .getApplicableRefactors(path, { pos, end }, {}, "invoked", "refactor.extract.function")
    .flatMap((each) => each.actions);
  const action = actions.findLast(
    ({ name, description, notApplicableReason }) =>
      name.startsWith("function_scope") && !description.includes("inner function") && !notApplicableReason,
  );
  if (!action) return undefined;
  const { edits } = service.getEditsForRefactor(
    path,
    ts.getDefaultFormatCodeSettings(),
    { pos, end },
    "Extract Symbol",
    action.name,
    {},
  )!;
  const call =
    edits
      .flatMap(({ textChanges }) => textChanges)
      .find(({ span }) => span.start < end && span.start + span.length > pos)?.newText ?? "";
  const [, before = "", passed = ""] = /^([^]*?)new(?:Function|Method)\w*(?:<.*>)?\(([^)]*)\)/.exec(call) ?? [];
  // It also passes the variables that are only written.
  const theirs = (passed.match(/[\w$]+/g) ?? []).filter(
    (name) => inputs.includes(name) || ![...outputs, ...own].includes(name),
  );
  return {
    sameInputs: theirs.toSorted().join() === inputs.toSorted().join(),
    coveredOutputs: outputs.every((name) => before.match(/[\w$]+/g)?.includes(name)),
  };
}

/**
 * The new function stands beside its call, where every type can be named. The compiler would let it see its caller's
 * variables there, so `unstated` looks for those.
 */
class Change {
  private readonly file: ts.SourceFile;
  private readonly host: ts.SignatureDeclaration;
  /** The declaration of each variable of the caller that the code names. */
  private readonly outer = new Map<string, ts.Node>();
  private readonly inner = new Set<string>();

  constructor(
    readonly extraction: Extraction,
    program: ts.Program,
  ) {
    const { path, start, end } = extraction;
    this.file = program.getSourceFile(path)!;
    const nodes: ts.Node[] = [];
    const visit = (node: ts.Node): void => {
      if (node.end > start && node.getStart() < end) ts.forEachChild((nodes.push(node), node), visit);
    };
    visit(this.file);
    this.host = nodes.filter(ts.isFunctionLike).findLast((node) => node.getStart() < start)!;
    for (const name of nodes.filter(ts.isIdentifier)) this.note(name, program.getTypeChecker());
  }

  private note(name: ts.Identifier, checker: ts.TypeChecker) {
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !(symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function))) return;
    if (!ts.findAncestor(declaration.parent, (node) => node === this.host)) return;
    if (declaration.getStart() < this.extraction.start || declaration.getStart() >= this.extraction.end)
      this.outer.set(name.text, declaration);
    else if (
      ts
        .findAncestor(
          declaration,
          (node) =>
            ts.isBlock(node) || ts.isIterationStatement(node, false) || ts.isCaseBlock(node) || ts.isFunctionLike(node),
        )!
        .getStart() < this.extraction.start
    )
      this.inner.add(name.text);
  }

  unstated() {
    const { inputs, outputs, own } = this.extraction;
    return [...this.outer.keys()]
      .filter((name) => ![...inputs, ...outputs, ...own].includes(name))
      .map((name) => `${name} is not passed`);
  }

  code() {
    const { id, inputs, outputs, own, awaits, returnsResult, checks, jumps } = this.extraction;
    const shared = [...new Set([...inputs, ...own, ...outputs.filter((name) => !this.inner.has(name))])];
    const types = shared.map((name) => this.typesOf(name)).join("");
    const locals = shared
      .map((name) => `let ${name}: Declared${id}${name}${inputs.includes(name) ? ` = given${name}` : ""};`)
      .join("");
    const signals = jumps.map((jump) => ({ ...jump, text: this.signal(jump.kind, jump.text) }));
    const body = movedCode(this.file.text, this.extraction, returnsResult ? [] : signals);
    const values = outputs.map(
      (name) => `${name}, declared${name}: ${this.isEvolving(name) ? name : `declared(() => ${name})`}`,
    );
    const result =
      returnsResult && this.resultType()
        ? `: ${awaits ? `Promise<${this.resultType()}>` : this.resultType(false)}`
        : "";
    const ending = returnsResult ? "" : `;return { jump: "none" as const, ${values.join()} };`;
    const definition = `const moved${id} = ${awaits ? "async " : ""}(${inputs.map((name) => `given${name}: Given${id}${name}`).join()})${result} => {${locals}{${body}${ending}}};`;
    const call = `${awaits ? "await " : ""}moved${id}(${inputs.join()})`;
    if (returnsResult) return `;${types}${definition}return ${call};`;
    const leaving = checks.map(
      (kind) => `if (result${id}.jump === "${kind}") ${kind}${kind === "return" ? ` result${id}.value` : ""};`,
    );
    const taking = outputs.map(
      (name) =>
        `${this.inner.has(name) ? `let ${name}: typeof result${id}.declared${name}` : name} = result${id}.${name};`,
    );
    return `;${types}${definition}const result${id} = ${call};${leaving.join("")}${taking.join("")}`;
  }

  /** A variable that only gets read is passed with the type that it has by then. */
  private typesOf(name: string) {
    const { id } = this.extraction;
    const { type, initializer } = (this.outer.get(name) ?? {}) as Partial<ts.VariableDeclaration>;
    const isAssigned = new RegExp(
      String.raw`(?<![.\w])${name}\s*(?:[-+*/|&?]*=[^=>]|[-+]{2}|[\]}][^;]*=[^=>])|[-+]{2}${name}\b`,
    ).test(movedCode(this.file.text, this.extraction, []));
    const given = this.extraction.inputs.includes(name) ? `type Given${id}${name} = typeof ${name};` : "";
    if (!isAssigned && given) return `${given}type Declared${id}${name} = Given${id}${name};`;
    if (type && !initializer)
      return `${given}type Declared${id}${name} = ${type.getText().replace(/\s*(?:\/\/.*)?\n\s*/g, " ")}${this.outer.get(name)!.getText().includes("?:") ? " | undefined" : ""};`;
    if (this.isEvolving(name)) return `${given}type Declared${id}${name} = any;`;
    return `${given}const sample${id}${name} = declared(() => ${name}); type Declared${id}${name} = typeof sample${id}${name};`;
  }

  /** `let x;` has no type of its own. */
  private isEvolving(name: string) {
    return new RegExp(String.raw`\b(?:let|const|,) ?${name}(?: = (?:null|undefined|\[\]))?\s*[;,\n]`).test(
      this.host.getText(),
    );
  }

  private resultType(unwraps = true) {
    const { type } = this.host;
    if (!type) return undefined;
    const text = ts.isTypePredicateNode(type) ? "boolean" : type.getText().replace(/\s*\n\s*/g, " ");
    const isAsync = ts.getCombinedModifierFlags(this.host) & ts.ModifierFlags.Async;
    if (!isAsync) return text;
    return unwraps ? `Awaited<${text}>` : `${text} | Awaited<${text}>`;
  }

  private signal(kind: string, text: string) {
    if (!this.extraction.checks.includes(kind)) return 'return { jump: "none" as const };';
    const value = text.slice(kind.length).replace(/;$/, "").replace(/^ +/, "") || "undefined";
    const type = kind === "return" && this.resultType(false);
    return `return { jump: "${kind}" as const, value: ${type ? `((value: ${type}) => value)` : ""}(${value}) };`;
  }
}
