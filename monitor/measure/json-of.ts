let last: [value: object, json: string] | undefined;

/** A fresh measurement goes to the cache, another thread and the scan's record in a row, and is spelt out only once. */
export function jsonOf(value: object): string {
  if (last?.[0] !== value) last = [value, JSON.stringify(value)];
  return last[1];
}

export function fromJson<T extends object>(json: string): T {
  const value = JSON.parse(json) as T;
  last = [value, json];
  return value;
}
