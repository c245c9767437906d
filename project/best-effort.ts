/** For a step that nothing depends on, such as tidying up or writing a cache. Its failure is not worth a note. */
export function bestEffort(step: () => void): void {
  try {
    step();
  } catch {
    // Another writer was first, or the file system refuses it.
  }
}
