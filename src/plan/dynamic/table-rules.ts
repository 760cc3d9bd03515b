import { toObservationField } from '../../dashboard/fields.js';
import { deriveInnerId } from '../../dashboard/ids.js';
import type {
  PropertyDefinition,
  PropertyLinks,
  PropertyValuesMapping,
  TableRule,
} from '../../dashboard/model.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import type { Members } from '../chart-keys.js';
import type { WrittenColumn } from '../columns.js';
import { traceOf, type Identity, type PlanContext } from '../context.js';
import { traced, type Draft } from '../draft.js';
import { webAddress } from '../links.js';
import { compileThresholds } from '../thresholds.js';
import { numberFormat } from './definition.js';
import { mappingsIn } from './mappings.js';
import { ABSOLUTE } from './scale.js';

export interface TableColumn extends WrittenColumn {
  keypath: Keypath;
}

type IdOf = (part: string) => { value: string };

/** A column's format, as one rule with a property for each key. */
export function ruleOf(
  column: TableColumn,
  widget: Identity,
  context: PlanContext,
): Draft<TableRule> | undefined {
  const { name, pointer, keypath } = column;
  const idOf: IdOf = (part) => ({
    value: deriveInnerId(context.dashboardId, [
      'column',
      JSON.stringify(widget),
      keypathText(keypath),
      part,
    ]),
  });
  const properties = Object.entries(definitionsOf(column, idOf, context))
    .filter(([, definition]) => definition !== undefined)
    .map(([key, definition]) => ({ id: idOf(key), definition: { [key]: definition } }));
  if (properties.length === 0) return undefined;
  return traced(pointer, {
    id: idOf('rule'),
    name,
    ruleScope: { field: toObservationField(keypath) },
    properties,
  });
}

function definitionsOf(
  column: TableColumn,
  idOf: IdOf,
  context: PlanContext,
): Members<PropertyDefinition, keyof PropertyDefinition> {
  const { format: node, pointer } = column;
  const hasUnits = (node.unit ?? node.customUnit ?? node.decimals) !== undefined;
  return {
    columnDisplayName: traced(`${pointer}/title`, node.title),
    units: hasUnits ? numberFormat({ node, pointer }) : undefined,
    thresholds: node.thresholds && {
      type: ABSOLUTE,
      values: compileThresholds({ node, pointer }, context).map(traceOf),
    },
    valuesMapping: node.mappings && mappingsOf(column, context),
    link: linkOf(column, idOf, context),
  };
}

function mappingsOf(
  { format: node, pointer }: TableColumn,
  context: PlanContext,
): Draft<PropertyValuesMapping> {
  const mappings = mappingsIn({ node, pointer });
  for (const { color } of mappings) {
    if (color)
      context.fail(
        color.pointer,
        "A table's mapping has only text.",
        "Colour the column's numbers with thresholds.",
        'key',
      );
  }
  return {
    mappings: mappings.map(({ pointer: at, value, text }) =>
      traced(at, {
        inputValue: value,
        replaceValue: text,
        type: 'VALUES_MAPPING_TYPE_VALUE' as const,
      }),
    ),
  };
}

function linkOf(
  { name, format: { link, title }, pointer }: TableColumn,
  idOf: IdOf,
  context: PlanContext,
): Draft<PropertyLinks> | undefined {
  if (link === undefined) return undefined;
  const isBare = typeof link === 'string';
  const url = isBare
    ? { node: link, pointer: `${pointer}/link` }
    : { node: link.url, pointer: `${pointer}/link/url` };
  const text = (isBare ? undefined : link.title) ?? title ?? name;
  return {
    actions: [
      {
        id: idOf('action'),
        name: text,
        url: webAddress(url, context),
        shouldOpenInNewWindow: true,
      },
    ],
  };
}
