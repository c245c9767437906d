// Who calls a function, told by names alone. A call is narrowed to some of the namesakes only where its form says so.
import type { Call, FunctionMeasurement } from "../analyzers/measurement.js";
import type { MeasuredFile } from "../findings/summary.js";
import { append } from "./multimap.js";

export interface Definition {
  file: MeasuredFile;
  unit: FunctionMeasurement;
}

export interface IncomingCall {
  file: MeasuredFile;
  call: Call;
  /** The other functions that this call may mean. */
  rivals: Definition[];
}

/** Languages that call each other's functions. */
const FAMILIES = [
  ["javascript", "typescript", "tsx", "vue", "svelte"],
  ["python", "jupyter"],
  ["c", "cpp", "objective-c", "swift"],
  ["java", "kotlin", "scala"],
];
/** In these, a method cannot be called without a receiver. */
const EXPLICIT_RECEIVER = new Set(["python", "go", "rust", "php"]);
/** An `init` is a constructor only in Swift. */
const CONSTRUCTOR = /^(?:\w+ constructor|\w+ __init__|php __construct|ruby initialize|swift init)$/;
const BASE_RECEIVER = /^(?:super|parent|base)$/;
const OWN_RECEIVER = /^(?:\$?this|self|Self|static|cls)$/;

export class CallIndex {
  private readonly definitions = new Map<string, Definition[]>();
  private readonly calls = new Map<string, { file: MeasuredFile; call: Call }[]>();

  constructor(files: readonly MeasuredFile[]) {
    for (const file of files) {
      for (const unit of file.functions) {
        for (const name of namesOf({ file, unit })) append(this.definitions, keyOf(file, name), { file, unit });
      }
      for (const call of file.calls ?? []) append(this.calls, keyOf(file, calledName(file, call)), { file, call });
    }
  }

  /** `target` is one of the functions of the files that the index was made of. */
  callsTo(target: Definition): IncomingCall[] {
    return namesOf(target).flatMap((name) => {
      const key = keyOf(target.file, name);
      return (this.calls.get(key) ?? []).flatMap(({ file, call }) => {
        const meant = narrowed(this.definitions.get(key)!, file, call);
        const rivals = meant.filter(({ unit }) => unit !== target.unit);
        return rivals.length < meant.length ? [{ file, call, rivals }] : [];
      });
    });
  }
}

function keyOf({ language }: MeasuredFile, name: string): string {
  return `${FAMILIES.find((family) => family.includes(language))?.[0] ?? language} ${name}`;
}

/** A constructor also goes by the name of its class. */
export function namesOf({ file, unit }: Definition): string[] {
  if (unit.name.startsWith("<")) return [];
  const owner = CONSTRUCTOR.test(`${file.language} ${unit.name}`) ? ownerOf(unit) : undefined;
  return owner && owner !== unit.name ? [unit.name, owner] : [unit.name];
}

/** Ruby's `Cart.new` calls what other languages' `Cart()` does. */
function calledName({ language }: MeasuredFile, call: Call): string {
  return (language === "ruby" && call.name === "new" && receiverOf(call)) || call.name;
}

/** The class of a method. */
function ownerOf({ qualifiedName }: FunctionMeasurement): string | undefined {
  return qualifiedName.split(" > ").at(-1)!.split(".").at(-2);
}

/** `undefined` for a bare name, and empty for a receiver that has no name. */
function receiverOf({ callee, name }: Call): string | undefined {
  const qualifiers = callee.slice(0, -name.length).split(/\.|::|->|\\/);
  return qualifiers.at(-2);
}

function narrowed(namesakes: readonly Definition[], file: MeasuredFile, call: Call): readonly Definition[] {
  const receiver = receiverOf(call);
  const caller = file.functions[call.caller ?? -1];
  const isBeside = ({ file: home, unit }: Definition): boolean =>
    home === file && (caller?.qualifiedName ?? "").startsWith(unit.qualifiedName.slice(0, -unit.name.length));
  if (receiver === undefined) {
    const needsReceiver = EXPLICIT_RECEIVER.has(file.language);
    const possible = namesakes.filter(({ unit }) => !needsReceiver || unit.name !== call.name || !ownerOf(unit));
    return preferring(possible, isBeside);
  }
  if (OWN_RECEIVER.test(receiver)) return preferring(namesakes, (one) => isBeside(one) && !!ownerOf(one.unit));
  // Python's `super().__init__()` has a receiver without a name.
  if (BASE_RECEIVER.test(receiver) || call.callee === ".__init__") return namesakes.filter((one) => !isBeside(one));
  return preferring(namesakes, ({ unit }) => ownerOf(unit) === receiver);
}

function preferring(all: readonly Definition[], test: (definition: Definition) => boolean): readonly Definition[] {
  const preferred = all.filter(test);
  return preferred.length > 0 ? preferred : all;
}
