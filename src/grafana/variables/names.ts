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
      let free = spelled(name);
      for (let count = 2; taken.has(free); count++) free = `${spelled(name)}_${count}`;
      taken.add(free);
      return [name, free];
    }),
  );
}
