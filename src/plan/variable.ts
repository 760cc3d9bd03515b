import type { StringValueLabel, VariableV2, VariableValueV2 } from '../dashboard/model.js';
import { parseDuration } from '../util/duration.js';
import { listOf } from '../util/words.js';
import { listAt, type PlanContext } from './context.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanVariable } from './format.js';
import {
  compileSource,
  optionsOf,
  QUERY_SOURCES,
  sourceKeyOf,
  type SourceKey,
  type WrittenVariable,
} from './variable-source.js';

type Kind = NonNullable<PlanVariable['type']> | 'multi';

/** Where Coralogix lets each kind of variable take its values from. */
const SOURCES: Record<Kind, SourceKey[]> = {
  string: ['values', 'textbox', ...QUERY_SOURCES],
  multi: ['values', ...QUERY_SOURCES],
  number: ['values', 'textbox', 'dataprime'],
  interval: ['values', 'textbox'],
  regex: ['textbox'],
  lucene: ['textbox'],
};

/** Keys that mean something only beside certain sources. */
const COMPANIONS: Partial<Record<keyof PlanVariable, readonly SourceKey[]>> = {
  metric: ['label'],
  where: ['label'],
  source: ['field', 'fields'],
  tier: ['dataprime', 'textbox'],
  valueRegex: QUERY_SOURCES,
  labelRegex: QUERY_SOURCES,
  refresh: QUERY_SOURCES,
  order: ['values', ...QUERY_SOURCES],
  all: ['values', ...QUERY_SOURCES],
};

export const DISPLAYS = {
  nameAndValue: 'VARIABLE_DISPLAY_TYPE_V2_LABEL_VALUE',
  value: 'VARIABLE_DISPLAY_TYPE_V2_VALUE',
  hidden: 'VARIABLE_DISPLAY_TYPE_V2_NOTHING',
} as const;

const describe = (source: SourceKey): string =>
  source === 'textbox' ? 'a text box' : `"${source}"`;

export function compileVariable(
  name: string,
  written: WrittenVariable,
  context: PlanContext,
): Draft<VariableV2> {
  const variable = withListedInterval(written);
  const { node, pointer } = variable;
  const kind = node.multi ? 'multi' : (node.type ?? 'string');
  if (sourceFits(kind, variable, context)) checkValues(kind, variable, context);
  const draft = traced(pointer, {
    id: { value: context.idOf(variable, context.claim(['variable', node.key ?? name])) },
    name,
    displayName: traced(`${pointer}/title`, node.title) ?? name,
    description: traced(`${pointer}/description`, node.description),
    displayType: DISPLAYS[node.display ?? 'nameAndValue'],
    source:
      node.raw?.source && sourceKeyOf(node) === 'textbox' && !node.type
        ? undefined
        : compileSource(variable, context),
    value: traced(
      node.default === undefined ? pointer : `${pointer}/default`,
      initialValue(kind, variable),
    ),
  });
  return withRaw<VariableV2>(draft, node.raw, pointer);
}

/** The default `24h` means the option `1d`. Options keep their spelling, because viewers see it. */
function withListedInterval(variable: WrittenVariable): WrittenVariable {
  const { type, default: chosen } = variable.node;
  if (type !== 'interval' || typeof chosen !== 'string') return variable;
  const values = optionsOf(variable).map(({ node }) => node.value);
  const seconds = values.includes(chosen) ? undefined : parseDuration(chosen);
  const listed = seconds && values.find((value) => parseDuration(value) === seconds);
  return listed ? { ...variable, node: { ...variable.node, default: listed } } : variable;
}

function sourceFits(kind: Kind, { node, pointer }: WrittenVariable, context: PlanContext): boolean {
  const source = sourceKeyOf(node);
  const stray = Object.entries(COMPANIONS).find(
    ([key, sources]) => key in node && !sources.includes(source),
  );
  if (stray) {
    const [key, sources] = stray;
    context.fail(
      `${pointer}/${key}`,
      `"${key}" goes with ${listOf(sources.map(describe))}.`,
      `Add that, or remove "${key}".`,
      'key',
    );
  } else if (node.multi && (node.type ?? 'string') !== 'string') {
    context.fail(
      `${pointer}/multi`,
      'Only a string variable can have several values.',
      'Remove multi, or type.',
      'key',
    );
  } else if (!SOURCES[kind].includes(source) && !node.raw?.source) {
    const label = kind === 'multi' ? 'multi-value' : kind;
    const help = `Use ${listOf(SOURCES[kind].map(describe))}. A variable with no source of values is a text box.`;
    context.fail(
      `${pointer}/${source}`,
      `Coralogix has no ${label} variable that takes its values from ${describe(source)}.`,
      help,
      'key',
    );
  } else {
    return true;
  }
  return false;
}

function checkValues(kind: Kind, variable: WrittenVariable, context: PlanContext): void {
  const { node, pointer } = variable;
  const defaults = listAt(node.default, `${pointer}/default`);
  const options = optionsOf(variable).map((option) => ({ ...option, node: option.node.value }));
  if (kind !== 'multi' && defaults.length > 1) {
    context.fail(
      `${pointer}/default`,
      'This variable holds one value, but has several defaults.',
      'Keep one, or add multi: true.',
    );
  }
  if (node.all === 'listed' && (kind !== 'multi' || node.default !== undefined)) {
    context.fail(
      `${pointer}/all`,
      'Coralogix keeps "listed" only for a multi-value variable that starts at All.',
      'Set multi: true and remove default, or write all: true.',
    );
  }
  const listed = new Set(options.map((option) => option.node));
  for (const { node: value, pointer: at } of [...options, ...defaults]) {
    if (kind === 'number' && !/^-?\d+(\.\d+)?$/.test(value)) {
      context.fail(at, `"${value}" is not a number.`, 'Write a number, or change the type.');
    } else if (kind === 'interval' && !parseDuration(value)) {
      context.fail(at, `"${value}" is not an interval.`, 'Write one such as 5m or 1d6h30m.');
    } else if (options.length > 0 && !listed.has(value)) {
      context.fail(
        at,
        `The default "${value}" is not among the values.`,
        `Use ${listOf(options.map((option) => option.node))}.`,
      );
    }
  }
}

function initialValue(kind: Kind, variable: WrittenVariable): VariableValueV2 {
  const { node } = variable;
  const options = optionsOf(variable).map((option) => option.node);
  const defaults = [node.default ?? []].flat();
  const chosen: StringValueLabel[] =
    defaults.length > 0
      ? defaults.map(
          (value) =>
            options.find((option) => option.value === value) ?? {
              value,
              label: value.slice(0, 255),
            },
        )
      : options.slice(0, 1);
  const [value] = chosen;
  if (kind === 'multi') {
    const startsAtAll = node.default === undefined && node.all !== false;
    const all = node.all === 'listed' ? { selectedAll: {} } : { all: {} };
    return {
      multiString: startsAtAll
        ? all
        : { list: { values: chosen.map((each) => ({ value: each })) } },
    };
  }
  if (kind === 'number')
    return {
      singleNumeric: { value: value && { value: Number(value.value), label: value.label } },
    };
  return { [kind === 'string' ? 'singleString' : kind]: { value } };
}
