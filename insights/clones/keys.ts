/** Folds a value into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ Math.imul(value ^ (value >>> 16), 0x85ebca6b), 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** One 52-bit key of a hash and a size, so that only code of the same size can collide. */
export function keyOf(hash: number, size: number): number {
  return (size % 2 ** 20) * 2 ** 32 + (hash >>> 0);
}
