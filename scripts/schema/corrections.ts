import type { Schema } from '../../src/source/documents/schema.js';
import { reference, type Model } from './openapi.js';

const SECONDS = '^\\d+(\\.\\d+)?s$';
const DURATION_KEYS = new Set(['relativeTimeFrame', 'interval', 'minimumInterval']);
const DIGIT_KEYS = new Set(['decimal', 'decimalPrecision']);
const INT32_MAX = 2 ** 31 - 1;

/** Where the published spec and real dashboards disagree, the dashboards win. */
export function applyCorrections(model: Model): void {
  const definition = (name: string): Schema => {
    if (!model[name])
      throw new Error(`${name} has left the spec; review scripts/schema/corrections.ts.`);
    return model[name];
  };

  for (const [name, { properties = {}, required = [] }] of Object.entries(model)) {
    for (const [key, property] of Object.entries(properties)) {
      // "", 0 and [] are how protobuf says "not set", and exports are full of them (customUnit: "").
      if (!required.includes(key) && name !== 'FolderPath' && name !== 'RowAppearance')
        allowUnset(property);

      // Ids are often free text, such as "row-cpu", and writes accept them.
      for (const node of [property, property.items]) if (node?.minLength === 36) makeFreeText(node);

      // The spec stops at 15 digits, and the server stores more.
      if (DIGIT_KEYS.has(key) && property.type === 'integer') property.maximum = INT32_MAX;

      // Protobuf durations are seconds with a suffix; the spec only bounds their length.
      if (DURATION_KEYS.has(key) && property.type === 'string') {
        makeFreeText(property);
        property.pattern = SECONDS;
      }
    }
  }

  // The web app exports variables without an id, and the server makes up a missing line chart query id.
  for (const name of ['VariableV2', 'LineChartQueryDefinition']) {
    const node = definition(name);
    node.required = node.required?.filter((key) => key !== 'id');
    const id = node.properties?.id;
    if (id) allowUnset(id);
  }

  // The web app writes legend.seriesVisibility, which the server knows and the spec omits.
  model.LegendSeriesVisibility = {
    type: 'object',
    properties: { querySeries: { type: 'array' }, annotationSeries: { type: 'array' } },
    additionalProperties: false,
  };
  const legend = definition('Legend');
  legend.properties = {
    ...legend.properties,
    seriesVisibility: reference('LegendSeriesVisibility'),
  };
}

function allowUnset(node: Schema): void {
  if (node.minLength === 1) delete node.minLength;
  if (node.minItems === 1) delete node.minItems;
  if (node.minimum === 1) node.minimum = 0;
  if (node.items) allowUnset(node.items);
}

function makeFreeText(node: Schema): void {
  delete node.pattern;
  delete node.minLength;
  delete node.maxLength;
}
