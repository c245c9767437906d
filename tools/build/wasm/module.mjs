import { join, list, number, Reader, readSections, sized, withSections } from "./binary.mjs";
import { END, GLOBAL_GET, GLOBAL_SET, I32, I32_CONST, I64_CONST, LOCAL_GET, LOCAL_SET } from "./instructions.mjs";

/** @import { Part } from "./binary.mjs" */

/** @typedef {{ parameters: number[], results: number[] }} Signature */

/**
 * @typedef {object} Body
 * @property {number[]} locals - their types, from the parameters on
 * @property {Uint8Array} code
 */

const [TYPES, IMPORTS, FUNCTIONS, GLOBALS, CODE] = [1, 2, 3, 6, 10];
const FUNCTION_TYPE = 0x60;
const MUTABLE = 1;
const [FUNCTION, TABLE, GLOBAL] = [0, 1, 3];

/** A module whose functions can be replaced and added to. Those that it imports come first in their numbering. */
export class Module {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.sections = readSections(bytes);
    this.signatures = this.itemsOf(TYPES, readSignature);
    const imports = this.itemsOf(IMPORTS, readImport);
    const imported = imports.filter(({ kind }) => kind === FUNCTION).map(({ type }) => type);
    this.importedGlobals = imports.filter(({ kind }) => kind === GLOBAL).length;
    /** @type {Map<string, number>} */
    this.spareGlobals = new Map();
    this.imported = imported.length;
    /** Of every function, the place of its signature. */
    this.types = [...imported, ...this.itemsOf(FUNCTIONS, (reader) => reader.number())];
    this.bodies = this.itemsOf(CODE, (reader) => reader.sized());
  }

  /**
   * @param {number} bytes
   * @returns {number[]}
   */
  functionsLargerThan(bytes) {
    return this.bodies.flatMap((body, at) => (body.length > bytes ? this.imported + at : []));
  }

  /**
   * @param {number} index
   * @returns {Signature}
   */
  signatureOf(index) {
    return /** @type {Signature} */ (this.signatures[this.types[index] ?? -1]);
  }

  /**
   * @param {number} index
   * @returns {Body}
   */
  bodyOf(index) {
    const reader = new Reader(/** @type {Uint8Array} */ (this.bodies[index - this.imported]));
    const declared = reader.list(() => Array.from({ length: reader.number() }).fill(reader.byte()));
    const locals = /** @type {number[]} */ ([...this.signatureOf(index).parameters, ...declared.flat()]);
    return { locals, code: reader.bytes.subarray(reader.at) };
  }

  /**
   * @param {number} index
   * @param {number[]} locals - their types, from the parameters on
   * @param {Part} code
   * @returns {void}
   */
  replace(index, locals, code) {
    const declared = locals.slice(this.signatureOf(index).parameters.length).map((type) => [1, type]);
    this.bodies[index - this.imported] = join([list(declared), code]);
  }

  /**
   * @param {Signature} signature
   * @param {Part} code - it has no locals but its parameters
   * @returns {number} the new function's index
   */
  add(signature, code) {
    const known = this.signatures.findIndex((other) => JSON.stringify(other) === JSON.stringify(signature));
    const index = this.types.push(known < 0 ? this.signatures.push(signature) - 1 : known) - 1;
    this.replace(index, [], code);
    return index;
  }

  /**
   * Code that takes locals out of a function, and code that puts them into its caller's. They go through globals: with
   * several results, Node 22 garbles them between a function that it has optimized and one that it has not.
   * @param {{ type: number, from: number, to: number }[]} locals
   * @returns {{ give: Part, take: Part }}
   */
  handOver(locals) {
    const globals = locals.map(({ type }, at) => number(this.spareGlobal(type, at)));
    return {
      give: locals.map(({ from }, at) => [LOCAL_GET, number(from), GLOBAL_SET, globals[at] ?? []]),
      take: locals.map(({ to }, at) => [GLOBAL_GET, globals[at] ?? [], LOCAL_SET, number(to)]),
    };
  }

  /**
   * @param {number} type - of an integer
   * @param {number} place
   * @returns {number} its index
   */
  spareGlobal(type, place) {
    const known = this.spareGlobals.get(`${type} ${place}`);
    if (known !== undefined) return known;
    const reader = this.readerOf(GLOBALS);
    const count = reader.number();
    const added = [type, MUTABLE, type === I32 ? I32_CONST : I64_CONST, 0, END];
    this.setSection(GLOBALS, [number(count + 1), reader.bytes.subarray(reader.at), added]);
    this.spareGlobals.set(`${type} ${place}`, this.importedGlobals + count);
    return this.importedGlobals + count;
  }

  /**
   * @param {number} id - of a section before that of the code
   * @param {Part} content
   * @returns {void}
   */
  setSection(id, content) {
    const at = this.sections.findIndex((section) => section.id >= id);
    this.sections.splice(at, Number(this.sections[at]?.id === id), { id, content: join(content) });
  }

  /** @returns {Uint8Array<ArrayBuffer>} */
  toBytes() {
    const signatures = this.signatures.map(({ parameters, results }) => [
      FUNCTION_TYPE,
      list(parameters),
      list(results),
    ]);
    const contents = new Map([
      [TYPES, join(list(signatures))],
      [FUNCTIONS, join(list(this.types.slice(this.imported).map(number)))],
      [CODE, Buffer.concat([join(number(this.bodies.length)), ...this.bodies.map(sized)])],
    ]);
    const sections = this.sections.map(({ id, content }) => ({ id, content: contents.get(id) ?? content }));
    const bytes = withSections(this.bytes, sections);
    if (!WebAssembly.validate(bytes)) throw new Error("a change to a WebAssembly module made it invalid");
    return bytes;
  }

  /**
   * @template T
   * @param {number} id - of a section that is a list
   * @param {(reader: Reader) => T} item
   * @returns {T[]}
   */
  itemsOf(id, item) {
    const reader = this.readerOf(id);
    return reader.list(() => item(reader));
  }

  /**
   * @param {number} id - of a section that is a list
   * @returns {Reader}
   */
  readerOf(id) {
    return new Reader(this.sections.find((section) => section.id === id)?.content ?? Uint8Array.of(0));
  }
}

/**
 * @param {Reader} reader
 * @returns {Signature}
 */
function readSignature(reader) {
  reader.byte();
  return { parameters: [...reader.sized()], results: [...reader.sized()] };
}

/**
 * @param {Reader} reader
 * @returns {{ kind: number, type: number }} the type of a function is the place of its signature
 */
function readImport(reader) {
  const [_module, _name, kind] = [reader.sized(), reader.sized(), reader.byte()];
  if (kind === FUNCTION) return { kind, type: reader.number() };
  if (kind === TABLE) reader.byte();
  // A global has a type and a flag. The limits of a table or memory have a flag that says if a maximum follows.
  const [flags, _second] = [reader.number(), reader.number()];
  if (kind !== GLOBAL && flags & 1) reader.number();
  return { kind, type: 0 };
}
