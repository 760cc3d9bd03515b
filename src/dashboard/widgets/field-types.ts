import type { Widget } from '../model.js';
import type { VisualField } from './description.js';

/** Why a visualization cannot use a column of text or of numbers, if it cannot. */
export function typeFault(
  widget: Widget,
  { use, keypath }: VisualField,
  kind: string | undefined,
): { message: string; help: string } | undefined {
  const name = keypath.keys.join('.');
  if (kind === 'string' && (use === 'latitude' || use === 'longitude')) {
    const message = `"${name}" is text, and a map needs numbers as coordinates.`;
    return { message, help: 'Cast it in the query: value:number.' };
  }
  const bucketUnit = widget.definition?.dynamic?.visualization?.heatmap?.histogramBucketUnit;
  const hasBuckets = bucketUnit !== undefined && !bucketUnit.endsWith('UNSPECIFIED');
  if (kind === 'number' && (use === 'x' || use === 'y') && !hasBuckets) {
    const message = `"${name}" is a number, and a heatmap's axis takes text, times or severities.`;
    return { message, help: 'Cast it in the query: value:string.' };
  }
  return undefined;
}
