/** Folds a value into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ Math.imul(value ^ (value >>> 16), 0x85ebca6b), 0x9e3779b1);
  return product ^ (product >>> 15);
}
