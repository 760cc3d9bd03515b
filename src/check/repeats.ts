/** Each item whose key an earlier item has, with that earlier one. Items without a key are passed over. */
export function repeats<T>(items: T[], keyOf: (item: T) => string | undefined): [repeat: T, first: T][] {
  const firsts = new Map<string, T>();
  return items.flatMap((item): [T, T][] => {
    const key = keyOf(item);
    if (!key) return [];
    const first = firsts.get(key);
    if (first) return [[item, first]];
    firsts.set(key, item);
    return [];
  });
}
