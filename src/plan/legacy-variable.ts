import type { MultiSelect, MultiSelectSource, Variable } from '../dashboard/model.js';
import { listAt, traceOf, type PlanContext } from './context.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanVariable } from './format.js';
import { optionsOf, ORDERS, type WrittenVariable } from './variable-source.js';

export const LEGACY_DISPLAYS = {
  nameAndValue: 'VARIABLE_DISPLAY_TYPE_LABEL_VALUE',
  value: 'VARIABLE_DISPLAY_TYPE_VALUE',
  hidden: 'VARIABLE_DISPLAY_TYPE_NOTHING',
} as const;

const CONSTANT_KEYS = ['legacy', 'default', 'title', 'description', 'display', 'raw'];
const LIST_KEYS = [...CONSTANT_KEYS, 'multi', 'all', 'order'];

/** An entry of Coralogix's older `variables`: a list to choose from, or else a constant. */
export function compileLegacyVariable(
  name: string,
  variable: WrittenVariable,
  context: PlanContext,
): Draft<Variable> {
  const { node, pointer } = variable;
  const source = sourceOf(variable, context);
  const sourceKeys = node.label ? ['label', 'metric'] : ['values', 'field'];
  const allowed = source ? [...LIST_KEYS, ...sourceKeys] : CONSTANT_KEYS;
  for (const key of Object.keys(node).filter((each) => !allowed.includes(each))) {
    const message = `This legacy variable cannot have "${key}".`;
    context.fail(`${pointer}/${key}`, message, 'Remove it, or remove legacy.', 'key');
  }
  if (node.all === 'listed')
    context.fail(`${pointer}/all`, 'A legacy variable has one kind of All.', 'Write all: true.');
  const defaults = listAt(node.default, `${pointer}/default`).map(traceOf);
  if (!source && defaults.length > 1)
    context.fail(`${pointer}/default`, 'A constant holds one value.', 'Keep one.');
  const constant = node.raw?.definition ? undefined : { constant: { value: defaults[0] } };
  const startsAtAll = node.multi && node.all !== false && node.default === undefined;
  const multiSelect: Draft<MultiSelect> = {
    source,
    selection: startsAtAll ? { all: {} } : { list: { values: defaults } },
    selectionOptions: selectionOptionsOf(node),
    valuesOrderDirection: node.order && ORDERS[node.order],
  };
  const draft = traced(pointer, {
    name,
    displayName: traced(`${pointer}/title`, node.title) ?? name,
    description: traced(`${pointer}/description`, node.description),
    displayType: node.display && LEGACY_DISPLAYS[node.display],
    definition: source ? { multiSelect } : constant,
  });
  return withRaw<Variable>(draft, node.raw, pointer);
}

function sourceOf(
  variable: WrittenVariable,
  context: PlanContext,
): Draft<MultiSelectSource> | undefined {
  const { node, pointer } = variable;
  if (node.label) {
    const label = traced(`${pointer}/label`, node.label);
    return { metricLabel: { metricName: traced(`${pointer}/metric`, node.metric), label } };
  }
  if (node.field) {
    const observationField = context.field({ node: node.field, pointer: `${pointer}/field` });
    return { logsPath: { observationField } };
  }
  if (!node.values) return undefined;
  const options = optionsOf(variable);
  for (const option of options.filter((each) => each.node.label !== each.node.value))
    context.fail(
      option.pointer,
      "A legacy variable's values have no labels.",
      'Remove the label, or legacy.',
    );
  return { constantList: { values: options.map((each) => traced(each.pointer, each.node.value)) } };
}

function selectionOptionsOf({ multi, all }: PlanVariable): MultiSelect['selectionOptions'] {
  if (!multi) return { selectionType: 'SELECTION_TYPE_SINGLE' };
  if (all === undefined) return undefined;
  return { selectionType: all ? 'SELECTION_TYPE_MULTI_ALL' : 'SELECTION_TYPE_MULTI' };
}
