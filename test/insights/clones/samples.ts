import { findClones, type CloneOptions } from "../../../insights/clones/clones.js";
import { loadConfig } from "../../../project/config/load.js";

export function clonesIn(root: string, options?: CloneOptions) {
  return findClones({ root, config: loadConfig(root).config }, options);
}

/** Eight lines. */
export function steps(item = "item", sum = "sum", limit = 10) {
  return `  let ${sum} = 0;
  for (const ${item} of source.all()) {
    if (${item}.price > ${limit} && !${item}.free) {
      ${sum} += ${item}.price * ${item}.count;
    }
    log("seen", ${item}.name, ${sum});
  }
  store.save(${sum} / 2);
`;
}

/** Ten lines. */
export function copy(name: string, ...names: Parameters<typeof steps>) {
  return `function ${name}(source) {\n${steps(...names)}}\n`;
}

export function repeat(times: number, line: (at: number) => string) {
  return `${Array.from({ length: times }, (_, at) => line(at)).join("\n")}\n`;
}

/** A class of which no method is large enough to be a clone. They stand on lines 2 to 17. */
export function queue(name: string, items = "items") {
  return `class ${name} {
  add(item) {
    this.${items}.push(item);
    this.emit("add", item);
  }
  take() {
    if (this.${items}.length === 0) return null;
    return this.${items}.shift();
  }
  has(id) {
    return this.${items}.some((item) => item.id === id);
  }
  clear() {
    const count = this.${items}.length;
    this.${items} = [];
    return count;
  }
}
`;
}
