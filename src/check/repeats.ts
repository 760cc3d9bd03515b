/** Each item whose key an earlier item has, with that earlier one. Items without a key are passed over. */
export function repeats<T>(
  items: T[],
  keyOf: (item: T) => string | undefined,
): [repeat: T, first: T][] {
  const firsts = new Map<string, T>();
  const found: [T, T][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const first = key ? firsts.get(key) : undefined;
    if (first) found.push([item, first]);
    else if (key) firsts.set(key, item);
  }
  return found;
}
