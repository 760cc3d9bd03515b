import { stagesOf } from '../../../dataprime/ast.js';
import { outputsOf } from '../../../dataprime/outputs.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const plan = (key: string): string => `variables:
  by: [region, user]
sections:
  - widgets:
      - type: pieChart
        dataprime: source logs | countby ${key} as key`;

export const constantGroup: Rule = {
  id: 'dataprime/constant-group',
  level: 'warning',
  why: "Grouping by `$p.name` groups by the variable's text, which makes one group. `$d[$p.name]` is the field of that name.",
  example: { in: 'plan', wrong: plan('$p.by'), right: plan('$d[$p.by]') },
  *check({ dataprime }) {
    for (const { site, root, parameters } of dataprime) {
      if (parameters.length === 0) continue;
      for (const stage of stagesOf(root)) {
        if (
          stage.kind !== 'groupby' &&
          stage.kind !== 'countby' &&
          stage.kind !== 'multigroupby' &&
          stage.kind !== 'top'
        )
          continue;
        for (const { value, role } of outputsOf(stage)) {
          if (role !== 'key' || value.kind !== 'parameter' || value.name.startsWith('timeRange.'))
            continue;
          yield {
            message: 'This groups by a constant.',
            help: `To group by the field that it names, write $d[$p.${value.name}].`,
            ...inQuery(site, value),
          };
        }
      }
    }
  },
};
