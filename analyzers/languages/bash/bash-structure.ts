import type { StructureDescription } from "../../structure/description.js";

export default {
  module: (_root, { source }) => ({
    imports: [],
    patterns: [...source.original.matchAll(/\b(_\w+)\$/g)].map(([, start]) => `${start}*`),
  }),
  // The shell has no private functions, but a leading underscore is the custom.
  privateReach: (_unit, name) => (/^_\w+$/.test(name) ? "project" : undefined),
} satisfies StructureDescription;
