import { likelySource } from '../../../dataprime/analyze.js';
import { inQuery, isInWidget } from '../../in-query.js';
import type { Rule } from '../../rule.js';

export const noSource: Rule = {
  id: 'dataprime/no-source',
  level: 'error',
  why: 'The API assumes logs, but a widget draws nothing unless its query starts with `source`.',
  example: {
    in: 'dataprime',
    wrong: 'filter $m.severity == ERROR',
    right: 'source logs | filter $m.severity == ERROR',
  },
  *check({ dataprime }) {
    for (const {
      site,
      root: {
        stages: [first],
      },
    } of dataprime) {
      if (!first || first.kind === 'source') continue;
      const readsSpans = likelySource(site.text) === 'spans';
      const text = `source ${readsSpans ? 'spans' : 'logs'} | `;
      yield {
        level: isInWidget(site) ? 'error' : 'warning',
        message: 'This query has no source.',
        help: `Start it with: ${text.trim()}`,
        fix: readsSpans ? undefined : { start: first.start, end: first.start, text },
        ...inQuery(site, first.command),
      };
    }
  },
};
