import type { Box, Draft, Stub } from "./draft.js";

/**
 * Chooses among the arms of a `switch` or the handlers of a `try`. One node has an edge to each. Where a guard fails,
 * the choice goes on among the later ones, from a second node.
 */
export class Choice {
  constructor(
    private readonly draft: Draft,
    private node: number | undefined,
    /** Edges on which nothing has matched so far. */
    private unmatched: Stub[] = [],
  ) {}

  /** The edge to the next arm. `box` is for a further node, if one is needed. */
  edgeTo(label: string, box: Box): Stub {
    if (this.node === undefined || this.unmatched.length > 0) {
      const open = this.draft.take(this.rest("else"));
      this.node = this.draft.joint(box);
      this.draft.take(open);
    }
    return { from: this.node, label };
  }

  goOnFrom(stubs: readonly Stub[]): void {
    this.unmatched.push(...stubs);
  }

  /** The edges on which no arm has matched. Without a label, those of failed guards alone. */
  rest(label?: string): Stub[] {
    const { node, unmatched } = this;
    [this.node, this.unmatched] = [undefined, []];
    return node === undefined || label === undefined ? unmatched : [...unmatched, { from: node, label }];
  }

  get hasNode(): boolean {
    return this.node !== undefined;
  }
}
