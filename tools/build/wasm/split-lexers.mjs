/*
 * A grammar's lexer is one function with a case for each state: 435 KB for Swift. V8 compiles a function when it is
 * first called, and for one of that size takes longer than for all the rest of a hook. Cut into groups of states, only
 * the parts that a file needs are compiled, in memory that is used again.
 */
import { join, list, number, Reader, readSections, sized, withSections } from "./binary.mjs";
import { findSwitch } from "./find-switch.mjs";
import { I32 } from "./instructions.mjs";
import { SplitSwitch } from "./split-switch.mjs";

/** @import { Part, Section } from "./binary.mjs" */

const [TYPES, FUNCTIONS, CODE] = [1, 3, 10];
const FUNCTION_TYPE = 0x60;
const LARGE_FUNCTION_BYTES = 25_000;
/** The lexer and the state. */
const PARAMETERS = 2;

/**
 * @param {Uint8Array<ArrayBuffer>} grammar
 * @returns {Uint8Array} the one given, if no lexer is both large and of a form that can be cut
 */
export function splitLexers(grammar) {
  const sections = readSections(grammar);
  const [types, functions, code] = [TYPES, FUNCTIONS, CODE].map((id) => sections.find((section) => section.id === id));
  if (!types || !functions || !code) return grammar;
  const reader = new Reader(code.content);
  const bodies = reader.list(() => reader.sized());
  const lexers = bodies.map((body) => body.length > LARGE_FUNCTION_BYTES && asLexer(body));
  if (!lexers.some(Boolean)) return grammar;
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(grammar));
  const imported = imports.filter(({ kind }) => kind === "function").length;
  for (const [index, lexer] of lexers.entries()) {
    if (!lexer) continue;
    const integers = list(lexer.locals.map(() => I32));
    const type = append(types, [[FUNCTION_TYPE, integers, integers]]);
    const signatures = lexer.groups.map(() => number(type));
    const declared = list([[number(lexer.locals.length - PARAMETERS), I32]]);
    bodies[index] = join([declared, lexer.caller(imported + append(functions, signatures))]);
    bodies.push(...lexer.groups.map((group) => join([list([]), lexer.callee(group)])));
  }
  code.content = Buffer.concat([join(number(bodies.length)), ...bodies.map(sized)]);
  const result = withSections(grammar, sections);
  if (!WebAssembly.validate(result)) throw new Error("cutting up a grammar's lexer made it invalid");
  return result;
}

/**
 * @param {Uint8Array} body
 * @returns {SplitSwitch | undefined}
 */
function asLexer(body) {
  const reader = new Reader(body);
  const [declared, ...more] = reader.list(() => ({ count: reader.number(), type: reader.byte() }));
  if (declared?.type !== I32 || more.length > 0) return undefined;
  const code = body.subarray(reader.at);
  const found = findSwitch(code);
  const isMostOfIt = found && found.before.length + found.after.length < code.length / 2;
  return isMostOfIt ? new SplitSwitch(code, found, PARAMETERS + declared.count) : undefined;
}

/**
 * @param {Section} section - one that is a list
 * @param {Part[]} items
 * @returns {number} the index of the first of them
 */
function append(section, items) {
  const reader = new Reader(section.content);
  const count = reader.number();
  section.content = join([number(count + items.length), section.content.subarray(reader.at), items]);
  return count;
}
