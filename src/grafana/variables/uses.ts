import type { GrafanaDashboard } from '../model.js';
import { usesIn } from '../promql/respell.js';
import { textIn } from '../read/values.js';
import { referencesIn } from '../references.js';

/** What a variable stands for in some query. */
export type Use = 'duration' | 'number' | 'pattern' | 'search';

/** A variable's type in Coralogix follows from these. One that no query has is absent. */
export function usesByName({ rows, variables }: GrafanaDashboard): Map<string, Set<Use>> {
  const found = new Map<string, Set<Use>>();
  const add = (name: string, use?: Use | false): void => {
    const uses = found.get(name) ?? new Set();
    found.set(name, use ? uses.add(use) : uses);
  };
  const targets = rows.flatMap(({ lines }) => lines.flat()).flatMap((panel) => panel.targets);
  const textsOf = (source: string, key: string): string[] =>
    targets.flatMap((each) => (each.source === source && textIn(each.spec[key])) || []);
  const ofVariables = variables.filter(({ source }) => source === 'prometheus');

  for (const text of [...textsOf('prometheus', 'expr'), ...ofVariables.map(({ query }) => query)]) {
    const useOf = usesIn(text);
    for (const reference of referencesIn(text)) {
      const { position, operator } = useOf(reference) ?? {};
      add(reference.name, position === 'duration' && 'duration');
      add(reference.name, position === 'operand' && 'number');
      add(reference.name, operator?.endsWith('~') === true && 'pattern');
    }
  }
  for (const text of textsOf('elasticsearch', 'query')) {
    for (const { name, start } of referencesIn(text))
      add(name, /(^|AND|OR|NOT)[\s(]*$/.test(text.slice(0, start)) && 'search');
  }
  return found;
}
