import { located, type Located } from '../../../dashboard/layout.js';
import type { VariableV2 } from '../../../dashboard/model.js';
import type { Observation, Rule } from '../../rule.js';

export const incomplete: Rule = {
  id: 'variable/incomplete',
  level: 'error',
  why: 'Coralogix refuses a variable that leaves its display, order or source open, or fills a row without being a text box.',
  example: {
    in: 'plan',
    wrong:
      'variables:\n  env:\n    values: [prod]\n    raw: { displayType: VARIABLE_DISPLAY_TYPE_V2_UNSPECIFIED }',
    right: 'variables:\n  env:\n    values: [prod]',
  },
  check: ({ dashboard }) =>
    located(dashboard.variablesV2, '/variablesV2').flatMap((variable) => [...gapsIn(variable)]),
};

function* gapsIn({ node, pointer }: Located<VariableV2>): Generator<Observation> {
  const { source = {}, displayType, displayFullRow } = node;
  const gap = (path: string, message: string, help: string): Observation => ({
    pointer: pointer + path,
    message,
    help,
  });
  if (displayType?.endsWith('UNSPECIFIED')) {
    yield gap(
      '/displayType',
      'This variable has no display type.',
      'Use VARIABLE_DISPLAY_TYPE_V2_LABEL_VALUE.',
    );
  }
  if (Object.keys(source).length === 0) {
    yield gap(
      '/source',
      'This variable has no source of values.',
      'Add "static", "query" or "textbox".',
    );
  }
  for (const arm of ['static', 'query'] as const) {
    if (!source[arm]?.valuesOrderDirection?.endsWith('UNSPECIFIED')) continue;
    const help = 'Use ORDER_DIRECTION_ASC, _DESC or _NONE.';
    yield gap(
      `/source/${arm}/valuesOrderDirection`,
      'The values of this variable have no order.',
      help,
    );
  }
  if (source.query && !Object.keys(source.query).some((key) => key.endsWith('Query'))) {
    const help = 'Add "metricsQuery", "logsQuery", "spansQuery" or "dataprimeQuery".';
    yield gap('/source/query', 'This source has no query.', help);
  }
  if (displayFullRow && !source.textbox) {
    yield gap('/displayFullRow', 'Only a text box can fill a row.', 'Remove "displayFullRow".');
  }
}
