import type { SyntaxTree } from "./tree.js";

/** A view of one node, for language descriptions. Navigation passes over comments. Compare with `is`. */
export class SyntaxNode {
  constructor(
    readonly tree: SyntaxTree,
    readonly index: number,
  ) {}

  get type(): string {
    return this.tree.vocabulary.types[this.tree.type[this.index]!]!;
  }

  get named(): boolean {
    return this.tree.vocabulary.named[this.tree.type[this.index]!]!;
  }

  /** The field that holds this node in its parent. */
  get field(): string | undefined {
    return this.tree.vocabulary.fields[this.tree.field[this.index]!];
  }

  get text(): string {
    return this.tree.textOf(this.index);
  }

  get start(): number {
    return this.tree.start[this.index]!;
  }

  get end(): number {
    return this.tree.end[this.index]!;
  }

  get row(): number {
    return this.tree.row[this.index]!;
  }

  get parent(): SyntaxNode | undefined {
    return this.index === 0 ? undefined : this.at(this.tree.parent[this.index]!);
  }

  get children(): SyntaxNode[] {
    return this.childrenThat(false);
  }

  get namedChildren(): SyntaxNode[] {
    return this.childrenThat(true);
  }

  get firstChild(): SyntaxNode | undefined {
    return this.codeFrom(this.index + 1, this.tree.after[this.index]!);
  }

  get nextSibling(): SyntaxNode | undefined {
    const { after, parent } = this.tree;
    return this.index === 0 ? undefined : this.codeFrom(after[this.index]!, after[parent[this.index]!]!);
  }

  get previousSibling(): SyntaxNode | undefined {
    const { parent } = this.tree;
    const owner = parent[this.index]!;
    for (let index = this.index - 1; index > owner; index--) {
      while (parent[index] !== owner) index = parent[index]!;
      if (!this.tree.isComment(index)) return this.at(index);
    }
    return undefined;
  }

  is(other: SyntaxNode | undefined): boolean {
    return other?.index === this.index;
  }

  /** The first child in this field. */
  child(field: string): SyntaxNode | undefined {
    const { after, field: ids, vocabulary } = this.tree;
    const { fields } = vocabulary;
    const end = after[this.index]!;
    for (let index = this.index + 1; index < end; index = after[index]!) {
      if (fields[ids[index]!] === field) return this.at(index);
    }
    return undefined;
  }

  /** The first child, named or not, of one of these types. */
  childOfType(...types: string[]): SyntaxNode | undefined {
    let child = this.firstChild;
    while (child && !types.includes(child.type)) child = child.nextSibling;
    return child;
  }

  /** The nearest node around this one that is of one of these types. */
  ancestorOfType(...types: string[]): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** The first node within this one, itself included, that passes the test. */
  find(test: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
    for (let index = this.index; index < this.tree.after[this.index]!; index++) {
      const node = this.at(index);
      if (test(node)) return node;
    }
    return undefined;
  }

  private childrenThat(mustBeNamed: boolean): SyntaxNode[] {
    const { after, type, vocabulary } = this.tree;
    const { named, isComment } = vocabulary;
    const children: SyntaxNode[] = [];
    for (let index = this.index + 1, end = after[this.index]!; index < end; index = after[index]!) {
      if (!isComment[type[index]!] && (!mustBeNamed || named[type[index]!])) children.push(this.at(index));
    }
    return children;
  }

  private at(index: number): SyntaxNode {
    return new SyntaxNode(this.tree, index);
  }

  private codeFrom(first: number, end: number): SyntaxNode | undefined {
    let index = first;
    while (index < end && this.tree.isComment(index)) index = this.tree.after[index]!;
    return index < end ? this.at(index) : undefined;
  }
}
