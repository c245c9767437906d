/** What bounds a report's size. The worst is kept, and the page says what was left out. */
export const LIMITS = {
  files: 25_000,
  functions: 100_000,
  /** The JSON of all listings. */
  listingCharacters: 6_000_000,
  /** Functions without a finding whose source is shown: so many of the most complex, and of the least tested. */
  extraListings: 50,
  /** The JSON of all control-flow graphs, and the nodes of one. */
  flowCharacters: 4_000_000,
  flowNodes: 1000,
  cloneGroups: 100,
  cloneCopies: 20,
  pairs: 25,
  groups: 12,
  gaps: 200,
};

export type Limits = typeof LIMITS;
