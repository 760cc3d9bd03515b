import { isWithin } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';

const plan = (where: string): string =>
  `variables:\n  env: { metric: up, label: env${where} }\n  pod: { metric: up, label: pod, where: { env: $<env> } }`;

export const cycle: Rule = {
  id: 'variable/cycle',
  level: 'error',
  why: 'Variables that take their values from each other can never load.',
  example: { in: 'plan', wrong: plan(', where: { pod: $<pod> }'), right: plan('') },
  *check(subject) {
    const mentions = subject.mentions.filter(({ pointer }) => pointer.startsWith('/variables'));
    if (mentions.length === 0) return;
    const needs = new Map(
      subject.variables.map(({ name, pointer }) => [
        name,
        mentions.filter((mention) => isWithin(mention.pointer, pointer)),
      ]),
    );
    const done = new Set<string>();
    function* visit(name: string, trail: string[]): ReturnType<Rule['check']> {
      if (done.has(name)) return;
      for (const { name: needed, pointer, target } of needs.get(name) ?? []) {
        const loop = [...trail, name];
        if (!loop.includes(needed)) yield* visit(needed, loop);
        else {
          const message = `These variables take their values from each other: ${[...loop.slice(loop.indexOf(needed)), needed].join(' → ')}.`;
          yield { pointer, target, message, help: 'Let one of them stand without the others.' };
        }
      }
      done.add(name);
    }
    for (const name of needs.keys()) yield* visit(name, []);
  },
};
