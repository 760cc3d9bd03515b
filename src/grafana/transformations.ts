import { asObject, at } from '../util/json.js';
import { listOf } from '../util/words.js';
import { Unconvertible, type Notes } from './grades.js';
import type { Panel, Transformation } from './model.js';

/** These arrange or name what the queries gave. Any other may compute, and so change the numbers. */
const ARRANGING = new Set([
  'concatenate',
  'convertFieldType',
  'formatTime',
  'joinByField',
  'joinByLabels',
  'labelsToFields',
  'merge',
  'order',
  'prepareTimeSeries',
  'seriesToColumns',
  'seriesToRows',
  'sortBy',
]);
const RENAMING = new Set(['organize', 'renameByRegex', 'rename']);
const CHOOSING = new Set([
  'filterByRefId',
  'filterFields',
  'filterFieldsByName',
  'filterFrames',
  'limit',
]);
const CONFIGURING = new Set(['configFromData', 'rowsToFields']);
/** These put several series into one field, or make a number of a label. */
const RESHAPING = new Set(['seriesToRows', 'convertFieldType']);
const REDUCING_PANELS = new Set(['stat', 'gauge', 'bargauge', 'piechart']);

const isIn = (id: string, ...sets: Set<string>[]): boolean => sets.some((set) => set.has(id));

/** The ids of those that may compute. */
export const computing = ({ transformations }: Panel): string[] => [
  ...new Set(
    transformations
      .map(({ id }) => id)
      .filter((id) => id && !isIn(id, ARRANGING, RENAMING, CHOOSING, CONFIGURING)),
  ),
];

/** Says what is lost without a panel's transformations. A table applies some, and notes the rest itself. */
export function judgeTransformations(panel: Panel, notes: Notes): void {
  const reduces = REDUCING_PANELS.has(panel.type);
  const computed = computing(panel);
  if (computed.length > 0) {
    const cause = `Grafana computed what it shows with ${listOf(computed, 'and')}, which Coralogix lacks`;
    // One number of the raw data may look nothing like the computed one.
    if (reduces) throw new Unconvertible(`${cause}.`);
    notes.lossy(`${cause}, so this is the data before that.`);
  }
  if (panel.type === 'table') return;
  noteTransformations(panel.transformations, notes);
  for (const { id } of panel.transformations) {
    if (RESHAPING.has(id) || (reduces && id === 'merge'))
      notes.lossy(`Grafana reshaped the series with ${id}, and here each is shown as it is.`);
  }
}

/** For the transformations that a widget does not apply. */
export function noteTransformations(transformations: Transformation[], notes: Notes): void {
  for (const { id, options } of transformations) {
    const excludes = Object.entries(asObject(options.excludeByName) ?? {}).some(
      ([name, isExcluded]) => isExcluded && !/^Time( \d+)?$/.test(name),
    );
    const renames = Object.values(asObject(options.renameByName) ?? {}).some(Boolean);
    const picksLabel = id === 'labelsToFields' && at(options, 'valueLabel');
    if (CHOOSING.has(id) || excludes)
      notes.lossy(`Grafana left out some of the data with ${id}, and here all of it is shown.`);
    else if (CONFIGURING.has(id))
      notes.lossy(`Grafana took settings from the data with ${id}, and here they are left out.`);
    else if ((RENAMING.has(id) && (id !== 'organize' || renames)) || picksLabel)
      notes.lossy(`Grafana renamed the series with ${id}, and here they keep their names.`);
  }
}
