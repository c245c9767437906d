// Applies extractions to packages of Go's standard library, and runs `go vet`.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../accuracy/command.js";
import { culprits, extractionsOf, movedCode, replaced, type Extraction } from "./extractions.js";
import { folderOf, go, share } from "./packages.js";

interface Mention {
  File: string;
  Name: string;
  Type: string;
  Offset: number;
  DeclaredAt: number;
  ScopeEnd: number;
}

interface Types {
  imports: Record<string, string>;
  mentions: Mention[];
  functions: { File: string; Start: number; End: number; Results: string[] }[];
}

const PACKAGES = `encoding/json encoding/xml encoding/asn1 archive/tar archive/zip compress/flate regexp/syntax
  image/jpeg image/png debug/dwarf text/template/parse go/printer`.split(/\s+/);

export async function judgeGo() {
  const work = mkdtempSync(join(tmpdir(), "suggestions-"));
  const tool = join(work, "variable_types");
  run("go", ["build", "-o", tool, fileURLToPath(new URL("variable_types.go", import.meta.url))]);
  writeFileSync(join(work, "go.mod"), "module judged\ngo 1.19\n");
  const totals = { applied: 0, failed: 0 };
  for (const name of PACKAGES) {
    const cwd = join(work, name);
    const files = run("go", ["list", "-f", '{{join .GoFiles " "}}', name]).trim().split(" ");
    // In Latin-1, Go's byte offsets are ours too.
    const sources = files.map((path) => ({ path, text: readFileSync(join(folderOf(go(name)), path), "latin1") }));
    mkdirSync(cwd, { recursive: true });
    const vet = (applied: Extraction[], types?: Types) => {
      for (const { path, text } of sources)
        writeFileSync(
          join(cwd, path),
          apply(
            text,
            applied.filter((each) => each.path === path),
            types!,
          ),
          "latin1",
        );
      return spawnSync("go", ["vet", "."], { cwd, encoding: "utf8" }).stderr.replace(/:\d+:\d+/g, "");
    };
    const before = vet([]);
    const types = JSON.parse(run(tool, files, { cwd })) as Types;
    for (const round of await extractionsOf(sources)) {
      totals.applied += round.length;
      totals.failed += culprits(round, (applied) =>
        ((after) => (after === before ? undefined : after))(vet(applied, types)),
      ).length;
    }
  }
  rmSync(work, { recursive: true });
  console.log(`go: ${share(totals.applied - totals.failed, totals.applied)} pass go vet`);
}

function apply(text: string, extractions: Extraction[], types: Types) {
  const changes = extractions.map((each) => new Change(each, types));
  const calls = changes.map((change) => ({ ...change.extraction, text: change.call() }));
  const definitions = changes.map((change) => change.definition(text)).join("");
  const signatures = definitions.match(/^(?:func moved|var ).*/gm)?.join() ?? "";
  const missing = Object.entries(types?.imports ?? {}).filter(
    ([name, path]) => new RegExp(`\\b${name}\\.`).test(signatures) && !text.includes(`"${path}"`),
  );
  const imports = missing.map(([, path]) => `; import "${path}"`).join("");
  return replaced(text, calls).replace(/^package \w+/m, `$&${imports}`) + definitions;
}

class Change {
  private readonly mentions: Mention[];
  private readonly results: string[];

  constructor(
    readonly extraction: Extraction,
    { mentions, functions }: Types,
  ) {
    const { path, start, end } = extraction;
    this.mentions = mentions.filter(({ File, Offset }) => File === path && Offset >= start && Offset < end);
    this.results = functions.findLast(({ File, Start, End }) => File === path && Start < start && End >= end)!.Results;
  }

  call() {
    const { id, inputs, outputs, byReference, checks, returnsResult } = this.extraction;
    const called = `moved${id}(${inputs.map((name) => (byReference.includes(name) ? `&${name}` : name)).join(", ")})`;
    if (returnsResult) return this.results.length > 0 ? `return ${called}` : `${called}\nreturn`;
    const all = this.handedBack().map(([name]) => name);
    if (checks.length === 0 && outputs.every((name) => this.isOld(name))) {
      return outputs.length > 0 ? `${outputs.join(", ")} = ${called}` : called;
    }
    const results = this.results.map((_, at) => `result${id}_${at}`).join(", ");
    const jump = (kind: string) =>
      kind === "return" ? `return ${results}` : this.extraction.jumps.find((each) => each.kind === kind)!.text;
    const assign = (name: string, at: number) => `${name} ${this.isOld(name) ? "=" : ":="} output${id}_${at}`;
    return [
      `${all.join(", ")} := ${called}`,
      ...checks.map((kind) => `if jump${id} == "${kind}" {\n${jump(kind)}\n}`),
      ...outputs.map(assign),
    ].join("\n");
  }

  definition(text: string) {
    const { id, inputs, outputs, own, byReference, returnsResult } = this.extraction;
    const parameters = inputs.map(
      (name) => `${name} ${byReference.includes(name) ? "*" : ""}${this.outer(name)?.Type}`,
    );
    const declared = [...own, ...outputs].filter((name) => !inputs.includes(name) && this.outer(name));
    const head = declared.map((name) => `var ${name} ${this.outer(name)!.Type}\n_ = ${name}\n`).join("");
    const lent = this.mentions.filter(
      ({ Name, DeclaredAt }) => byReference.includes(Name) && DeclaredAt < this.extraction.start,
    );
    let body = movedCode(text, this.extraction, [
      ...lent.map(({ Offset, Name }) => ({ start: Offset, end: Offset + Name.length, text: `(*${Name})` })),
      ...(returnsResult ? [] : this.signals()),
    ]);
    if (!returnsResult) body += `\n${outputs.map((name, at) => `output${id}_${at} = ${name}\n`).join("")}return`;
    const results = returnsResult ? this.results : this.handedBack().map((pair) => pair.join(" "));
    return `\nfunc moved${id}(${parameters.join(", ")}) (${results.join(", ")}) {\n${head}{\n${body}\n}\n}\n`;
  }

  private signals() {
    const { id, jumps, checks } = this.extraction;
    const results = this.results.map((_, at) => `result${id}_${at}`).join(", ");
    return jumps.flatMap(({ kind, start, end, text }) => {
      const signal = checks.includes(kind) ? `jump${id} = "${kind}"; return` : "return";
      if (kind !== "return" || text === "return") return [{ start, end, text: signal }];
      return [
        { start, end: start + kind.length, text: `${results} =` },
        { start: end, end, text: `; ${signal}` },
      ];
    });
  }

  private handedBack() {
    const { id, outputs, checks } = this.extraction;
    return [
      ...outputs.map((name, at) => [`output${id}_${at}`, this.lasting(name)?.Type]),
      ...(checks.length > 0 ? [[`jump${id}`, "string"]] : []),
      ...(checks.includes("return") ? this.results.map((type, at) => [`result${id}_${at}`, type]) : []),
    ];
  }

  private isOld(name: string) {
    return (this.lasting(name)?.DeclaredAt ?? Infinity) < this.extraction.start;
  }

  private outer(name: string) {
    return this.mentions.find(({ Name, DeclaredAt }) => Name === name && DeclaredAt < this.extraction.start);
  }

  private lasting(name: string) {
    return this.mentions.findLast(
      ({ Name, ScopeEnd, DeclaredAt }) =>
        Name === name && (DeclaredAt < this.extraction.start || ScopeEnd > this.extraction.end),
    );
  }
}
