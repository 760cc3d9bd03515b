import { substitute } from '../../dashboard/substitute.js';
import { selectorsOf } from '../../promql/ast.js';
import { isScalar, resultLabels, type ResultLabels } from '../../promql/result-labels.js';
import { formatDuration, parseDuration } from '../../util/duration.js';
import { Unconvertible } from '../grades.js';
import type { FieldConfig, Panel, Target } from '../model.js';
import { configFor, type Field } from '../overrides.js';
import { isOn, textIn } from '../read/values.js';
import { replaceReferences } from '../references.js';
import { requireSound } from '../trial.js';
import { respellText } from '../variables/text.js';
import type { Scope } from '../variables/variable.js';
import { parsed, respell } from './respell.js';
import { minimumStep, noteStep } from './step.js';

/** A Prometheus query of a panel, respelled. */
export interface Query {
  refId: string;
  promql: string;
  labels: ResultLabels;
  isScalar: boolean;
  isInstant: boolean;
  /** time_series, table or heatmap. */
  format: string;
  legend?: string;
  /** In seconds. */
  minimumStep?: number;
  field: Field;
  /** The panel's settings for this query's series. */
  config: FieldConfig;
}

/** `range` is the panel's, in seconds. */
export function queryOf(target: Target, panel: Panel, range: number, scope: Scope): Query {
  const { refId, spec } = target;
  const promql = shifted(respell(textIn(spec.expr) ?? '', scope), panel, scope);
  const widgets = [{ type: 'lineChart' as const, promql }];
  requireSound({ variables: scope.variables.pickers(), sections: [{ widgets }] });
  const root = parsed(promql);

  const saved = (text: string | undefined): string | undefined =>
    text && replaceReferences(text, ({ name }) => scope.variables.find(name)?.saved);
  const step = {
    range,
    ofQuery: saved(textIn(spec.interval)),
    ofPanel: saved(panel.interval),
    maxDataPoints: panel.maxDataPoints,
  };
  noteStep(promql, root, step, scope.notes);

  const format = textIn(spec.format) ?? 'time_series';
  const written = textIn(spec.legendFormat)?.trim();
  const legend = written && written !== '__auto' ? respellText(written, scope) : undefined;
  const names = format === 'table' ? ['Value', `Value #${refId}`] : legend ? [legend] : [];
  const field: Field = { refId, names, rawName: 'Value', type: 'number' };
  // A table's overrides are for its columns.
  const config = panel.type === 'table' ? panel.fieldConfig : configFor(panel, field, scope.notes);
  const displayName = textIn(config.displayName);
  const shown = displayName && respellText(displayName, scope);
  return {
    refId,
    promql,
    labels: resultLabels(root),
    isScalar: isScalar(root),
    isInstant: isOn(spec.instant) && !isOn(spec.range),
    format,
    legend: shown && !shown.includes('${__') ? shown : legend,
    minimumStep: minimumStep(step),
    field,
    config,
  };
}

/** Coralogix cannot move a widget's range, so each selector looks back instead. */
function shifted(promql: string, { timeShift }: Panel, { notes }: Scope): string {
  if (!timeShift || parseDuration(timeShift) === 0) return promql;
  const seconds = parseDuration(timeShift);
  const selectors = selectorsOf(parsed(promql));
  if (!seconds || selectors.some(({ offset, at }) => offset ?? at))
    throw new Unconvertible(`Its time shift of ${timeShift} cannot be written as an offset.`);
  notes.lossy(`Its time shift of ${timeShift} is an offset, so the time axis does not move.`);
  const text = ` offset ${formatDuration(seconds)}`;
  const edits = selectors.map(({ end }) => ({ start: end, end, text }));
  return substitute(promql, edits).text;
}
