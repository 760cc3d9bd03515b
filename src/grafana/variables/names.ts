/** Coralogix asks for lower case. A name that is so already keeps its spelling. */
export function planNames(names: string[]): Map<string, string> {
  const spelled = (name: string): string =>
    name
      .toLowerCase()
      .replace(/\W+/g, '_')
      .replace(/^(?=\d|__)/, 'v');
  const taken = new Set(names.filter((name) => spelled(name) === name));
  return new Map(
    names.map((name) => {
      if (spelled(name) === name) return [name, name];
      const free = freeName(spelled(name), taken);
      taken.add(free);
      return [name, free];
    }),
  );
}

/** The name, or else the first of name_2, name_3 and so on that is not taken. */
export function freeName(name: string, taken: Set<unknown>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  return free;
}
