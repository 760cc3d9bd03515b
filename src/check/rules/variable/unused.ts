import { findReferences } from '../../../util/variable-references.js';
import type { Rule } from '../../rule.js';

const VARIABLE =
  'variables:\n  env: [prod, staging]\nsections:\n  - widgets:\n      - type: gauge\n        promql: ';

export const unused: Rule = {
  id: 'variable/unused',
  level: 'info',
  why: 'A variable that nothing uses is a picker that does nothing.',
  example: { in: 'plan', wrong: `${VARIABLE}sum(up)`, right: `${VARIABLE}sum(up{env=\${env}})` },
  *check(subject) {
    const { dashboard, variables, widgets, queries } = subject;
    if (variables.length === 0 || widgets.some(({ node }) => node.reference)) return;
    const mentioned = new Set(subject.mentions.map(({ name }) => name));
    if (variables.every(({ name }) => mentioned.has(name))) return;
    // Titles, text, links and filters may use one too. In a series name, the same braces mean a label.
    const everything = JSON.stringify(dashboard, (key, value: unknown) =>
      key.endsWith('NameTemplate') ? undefined : value,
    );
    const used = new Set([...mentioned, ...findReferences(everything).map(({ name }) => name)]);
    for (const { name, pointer } of variables) {
      if (
        used.has(name) ||
        queries.some(
          ({ text }) =>
            text.includes(`$p.${name}`) &&
            new RegExp(`\\$p\\.${name.replace(/\W/g, '.')}\\b`).test(text),
        )
      )
        continue;
      yield {
        pointer: `${pointer}/name`,
        message: `Nothing uses the variable "${name}".`,
        help: 'Use it in a query, or remove it.',
      };
    }
  },
};
