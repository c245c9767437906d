// Puts a helper that is called once back into its caller, to see whether we would take it out again.
import { findFunctions } from "../../../analyzers/explain/explain.js";
import { fillsLines, sample, spanOf } from "../../../analyzers/explain/span.js";
import type { Subject } from "../../../analyzers/explain/subject.js";
import type { Variable } from "../../../analyzers/explain/variables.js";
import { SyntaxNode } from "../../../analyzers/parser/node.js";
import type { Corpus } from "../accuracy/corpus.js";
import { sourcesOf } from "./packages.js";

export interface Inlined {
  path: string;
  text: string;
  /** The line of the caller's name, and the lines that the helper's code now has. */
  host: number;
  line: number;
  endLine: number;
}

interface Site {
  host: Subject;
  statement: SyntaxNode;
  /** What stands before the call: `return `, `const x = ` or nothing. */
  prefix: string;
  receiver: string | undefined;
  values: string[];
}

const MIN_HELPER_LINES = 4;
const MIN_HOST_LINES = 15;
const MAX_SHARE = 0.8;
const MAX_PER_PACKAGE = 200;
const WORD = /[\w$]+/g;

/** Each case twice: `bare` also lacks the blank lines and comments within the helper, since the call had none. */
export async function inlinedHelpers(corpus: Corpus): Promise<{ bare: Inlined; asWritten: Inlined }[]> {
  const sources = sourcesOf(corpus);
  const calls = new Map<string, number>();
  for (const { text } of sources)
    for (const [, name] of text.matchAll(/([\w$]+)\(/g)) calls.set(name!, (calls.get(name!) ?? 0) + 1);
  const cases = [];
  for (const { path, text } of sources) {
    const names = [...text.matchAll(/([\w$]+)\(/g)].map(([, name]) => name!).filter((name) => calls.get(name) === 2);
    const once = new Set(names.filter((name, at) => names.indexOf(name) < at));
    if (once.size > 0) cases.push(...(await inFile(path, text, once)));
  }
  return sample(cases, MAX_PER_PACKAGE);
}

async function inFile(path: string, text: string, once: Set<string>) {
  const isInvolved = (line: number, endLine: number) =>
    text
      .split("\n")
      .slice(line - 1, endLine)
      .join("\n")
      .match(WORD)
      ?.some((word) => once.has(word));
  const found = await findFunctions(text, path, {
    only: ({ kind, line, endLine }) => kind !== "module" && isInvolved(line, endLine) === true,
  }).catch(() => []);
  const subjects = found.flatMap(({ subject }) =>
    subject?.flow && subject.code.section.source.tree.text === text ? [subject] : [],
  );
  return subjects.flatMap((helper) => {
    const { name } = helper.code.unit;
    const [site] = once.has(name) ? subjects.flatMap((host) => (host === helper ? [] : sitesIn(host, name))) : [];
    const lines = site && bodyAt(site, helper);
    if (!lines) return [];
    const code = lines.filter(({ isCode }) => isCode);
    const total = site.host.scores.length + code.length - 1;
    if (code.length < MIN_HELPER_LINES || total < MIN_HOST_LINES || code.length > total * MAX_SHARE) return [];
    return [{ bare: spliced(path, site, code), asWritten: spliced(path, site, lines) }];
  });
}

function sitesIn(host: Subject, name: string): Site[] {
  const pattern = new RegExp(
    String.raw`^(return |[\w$<>[\],.?: ]+ :?= )?(?:await )?(?:(\w+)\.)?${name.replaceAll("$", "\\$")}\(`,
  );
  return host.code.lists.flat().flatMap((statement) => {
    const [head, prefix = "", receiver] = pattern.exec(statement.text.slice(0, 200)) ?? [];
    if (!head || !fillsLines(statement, statement)) return [];
    const list = statement.find((node) => node.start === statement.start + head.length - 1 && node.named);
    if (!list || statement.end - list.end > 1) return [];
    return [
      {
        host,
        statement,
        prefix,
        receiver,
        values: list.namedChildren.map(({ text }) => text.replace(/\s*\n\s*/g, " ")),
      },
    ];
  });
}

/** What each of the helper's variables is called in the caller; `undefined` if the arguments do not simply map. */
function renamings({ host, values, receiver }: Site, helper: Subject, body: SyntaxNode) {
  const { all } = helper.flow!.variables;
  const own = all.filter(
    ({ node, scope }) => node > helper.code.unit.node && scope >= helper.code.unit.node && node < spanOf(body).to,
  );
  const parameters = own.filter(({ node }) => node < body.index);
  const given = parameters.length === values.length + 1 && receiver ? [receiver, ...values] : values;
  if (given.length !== parameters.length) return undefined;
  const taken = new Set(host.flow!.variables.all.map(({ name }) => name));
  const names = new Map(
    own.map((variable) => [variable, taken.has(variable.name) ? `${variable.name}2` : variable.name]),
  );
  for (const [at, parameter] of parameters.entries()) {
    const value = given[at]!.replace(new RegExp(`^${parameter.name}=|^&`), "");
    const isAssigned = parameter.accesses.some(({ writesAt, declares }) => writesAt >= 0 && !declares);
    if (/^\w+=[^=]|^\*|\.\.\.|=>|->|\bfunc\b|\blambda\b/.test(value) || (isAssigned && !/^\w+$/.test(value)))
      return undefined;
    names.set(parameter, /^[\w$.]+(?:\(.*\)|\[.*\])?$|^["']/.test(value) ? value : `(${value})`);
  }
  return names;
}

function bodyAt(site: Site, helper: Subject) {
  const body = helper.code.nodes[0]!.child("body");
  const statements = helper.code.lists.find((list) =>
    [list[0]!.parent!.index, list[0]!.parent!.parent?.index].includes(body?.index),
  );
  const names = body && statements && renamings(site, helper, body);
  if (!names || !fillsLines(statements[0]!, statements.at(-1)!)) return undefined;
  const ending = endingOf(site, helper, statements.at(-1)!, names);
  const kept = ending === "dropped" ? statements.slice(0, -1) : statements;
  if (!ending || kept.length === 0) return undefined;
  const { line, endLine } = spanOf(kept[0]!, kept.at(-1));
  const lines = renamed(body, names).split("\n");
  const last = statements.at(-1)!.row;
  if (ending === "assigned") lines[last] = lines[last]!.replace("return ", () => site.prefix);
  return lines
    .slice(line - 1, endLine)
    .map((text, at) => ({ text, isCode: helper.code.section.lines.isCode(line - 1 + at) }));
}

/** What becomes of the helper's last `return`. A helper with other ways out can only stand in for `return helper()`. */
function endingOf({ prefix }: Site, helper: Subject, last: SyntaxNode, names: Map<Variable, string>) {
  const exits = helper.jumps.filter(({ target }) => target === helper.code.unit.node);
  if (exits.some(({ kind }) => kind !== "return")) return undefined;
  if (prefix === "return ") return "kept";
  if (prefix === "") return exits.length === 0 ? "kept" : undefined;
  if (exits.length !== 1 || !last.text.startsWith("return ")) return undefined;
  const result = [...names.keys()].find(
    ({ name, node }) => last.text.replace(";", "") === `return ${name}` && node > last.parent!.index,
  );
  const [, target] = /^(?:[^,]* )?([\w$]+) :?= $/.exec(prefix) ?? [];
  if (!result || !target) return "assigned";
  names.set(result, target);
  return "dropped";
}

function renamed({ tree }: SyntaxNode, names: Map<Variable, string>) {
  const places = [...names].flatMap(([variable, name]) =>
    variable.accesses.map(({ node }) => ({ node: new SyntaxNode(tree, node), old: variable.name, name })),
  );
  let { text } = tree;
  for (const { node, old, name } of places.sort((a, b) => b.node.index - a.node.index)) {
    const key = node.type.startsWith("shorthand") && name !== old ? `${old}: ` : "";
    if (node.text === old) text = text.slice(0, node.start) + key + name + text.slice(node.end);
  }
  return text;
}

function spliced(path: string, { host, statement }: Site, body: { text: string }[]): Inlined {
  const lines = statement.tree.text.split("\n");
  const { line, endLine } = spanOf(statement);
  const [from, to] = [body[0]!.text, lines[line - 1]!].map((text) => /^\s*/.exec(text)![0]);
  lines.splice(
    line - 1,
    endLine - line + 1,
    ...body.map(({ text }) => (text.startsWith(from!) ? to + text.slice(from!.length) : text)),
  );
  const hostLine = host.code.section.listed.get(host.code.unit)!.line;
  return { path, text: lines.join("\n"), host: hostLine, line, endLine: line + body.length - 1 };
}
