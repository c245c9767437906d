import { SaxesParser } from "saxes";
import { MalformedReport, type Report } from "../report.js";

export type Attributes = Record<string, string | undefined>;

/** Hears of everything within the root element. */
export interface XmlReader {
  enter(name: string, attributes: Attributes): void;
  leave(name: string): void;
  text?(text: string): void;
  finish(): Report;
}

/** The parser never opens a DTD or expands an entity that the document declares: using one is an error. */
export function readXml(text: string, readerFor: (root: string, firstChild: string | undefined) => XmlReader): Report {
  let root: string | undefined;
  let reader: XmlReader | undefined;
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (root === undefined) root = name;
    else (reader ??= readerFor(root, name)).enter(name, attributes);
  });
  parser.on("closetag", ({ name }) => reader?.leave(name));
  parser.on("text", (content) => reader?.text?.(content));
  parser.on("cdata", (content) => reader?.text?.(content));
  parser.on("error", ({ message }) => {
    throw new MalformedReport(`invalid XML at ${message.replace(/\.$/, "")}`);
  });
  parser.write(text).close();
  return (reader ?? readerFor(root!, undefined)).finish();
}

export function wholeNumber(element: string, attributes: Attributes, name: string): number {
  const value = attributes[name] ?? "";
  if (!/^-?\d+$/.test(value)) throw new MalformedReport(`a <${element}> lacks its ${name}`);
  return Number(value);
}
