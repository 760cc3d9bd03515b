import { asObject, at, own, type Json, type JsonObject } from '../../util/json.js';
import type { FieldConfig, Override, Panel, Target } from '../model.js';
import { originOf, type DataSources } from './data-sources.js';
import { MIGRATIONS } from './old-panels.js';
import { isOn, listIn, numberIn, textIn } from './values.js';

/** What a panel may take from the rest of its dashboard. */
export interface Surroundings {
  sources: DataSources;
  /** The library panels of a shared export. */
  library: JsonObject[];
  panels: JsonObject[];
}

export function readPanel(written: JsonObject, around: Surroundings): Panel {
  const json = withLibraryModel(written, around.library);
  const type = textIn(json.type) ?? (json.libraryPanel ? 'library' : 'unknown');
  const title = textIn(json.title) ?? textIn(at(json, 'libraryPanel', 'name')) ?? '';
  return {
    writtenType: type,
    type,
    title,
    description: textIn(json.description),
    targets: targetsOf(json, around),
    fieldConfig: flattened(asObject(at(json, 'fieldConfig', 'defaults')) ?? {}),
    overrides: listIn(at(json, 'fieldConfig', 'overrides')).map(overrideOf),
    // Old text panels and heatmaps keep their options on the panel itself.
    options: { ...json, ...asObject(json.options) },
    transformations: listIn(json.transformations)
      .filter(({ disabled }) => !isOn(disabled))
      .map(({ id, options }) => ({ id: textIn(id) ?? '', options: asObject(options) ?? {} })),
    repeat: textIn(json.repeat),
    links: [...listIn(json.links), ...listIn(at(json, 'fieldConfig', 'defaults', 'links'))],
    timeFrom: textIn(json.timeFrom),
    timeShift: textIn(json.timeShift),
    interval: textIn(json.interval),
    maxDataPoints: numberIn(json.maxDataPoints),
    ...own(MIGRATIONS, type)?.(json),
  };
}

function withLibraryModel(json: JsonObject, library: JsonObject[]): JsonObject {
  const uid = at(json, 'libraryPanel', 'uid');
  const model = uid === undefined ? undefined : library.find((each) => each.uid === uid)?.model;
  return { ...json, ...asObject(model) };
}

function targetsOf(json: JsonObject, around: Surroundings): Target[] {
  const targets = listIn(json.targets).map((spec, index) => ({
    refId: textIn(spec.refId) ?? String.fromCharCode(65 + (index % 26)),
    source: around.sources.typeOf(spec, json),
    origin: originOf(spec, json),
    hidden: isOn(spec.hide),
    spec,
  }));
  return targets.flatMap((target) => {
    if (target.source !== 'dashboard') return isBlank(target) ? [] : [target];
    const { panelId, withTransforms } = target.spec;
    const other = around.panels.find(({ id }) => id === panelId && id !== undefined);
    const isTransformed = isOn(withTransforms) && listIn(other?.transformations).length > 0;
    // A panel that reuses results cannot be reused in turn.
    return other && !isTransformed ? targetsOf(other, { ...around, panels: [] }) : [target];
  });
}

const isBlank = ({ source, spec }: Target): boolean =>
  source === 'prometheus' && !textIn(spec.expr)?.trim();

function flattened({ custom, ...config }: JsonObject): FieldConfig {
  const customs = Object.entries(asObject(custom) ?? {});
  const prefixed = customs.map(([key, value]): [string, Json] => [`custom.${key}`, value]);
  return { ...config, ...Object.fromEntries(prefixed) };
}

function overrideOf({ matcher, properties }: JsonObject): Override {
  const settings = listIn(properties).map(({ id, value = null }): [string, Json] => [
    textIn(id) ?? '',
    value,
  ]);
  return {
    matcher: { id: textIn(at(matcher, 'id')) ?? '', options: at(matcher, 'options') },
    properties: Object.fromEntries(settings),
  };
}
