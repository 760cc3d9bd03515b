import { at, stringsIn, type Json } from '../util/json.js';
import { compileRe2, escapeRegex, re2Fault } from '../util/regex.js';
import type { Notes } from './grades.js';
import type { FieldConfig, Override, Panel } from './model.js';
import { textIn } from './read/values.js';

/** The series of one query, or one column of a table. */
export interface Field {
  refId?: string;
  /** Each may have `{{label}}` in it. With none, only the data tells. */
  names: string[];
  /** What the data source calls it. A matcher by name takes this too. */
  rawName?: string;
  type: 'number' | 'string';
}

/** How many of a query's series a matcher picks. */
export type Reach = 'all' | 'some' | 'none';

const PLACEHOLDER = /\{\{[^{}]*\}\}|\$\{\w+\}/g;

/** Values of a label that differ in every way that a pattern could test. */
const FILLERS = ['', '\0', 'a', 'Z', '0', 'eth0 /a-b_c.d:9'];

/** The settings that change what a viewer reads, and their names in a note. */
const TELLING: Record<string, string> = {
  unit: 'unit',
  mappings: 'value mappings',
  noValue: 'value for no data',
  'custom.axisPlacement': 'axis',
};

/** The panel's settings, with the overrides that pick the whole field. */
export function configFor(panel: Panel, field: Field, notes: Notes): FieldConfig {
  const config = { ...panel.fieldConfig };
  for (const { matcher, properties } of panel.overrides) {
    const reach = reachIn(panel, matcher, field);
    if (reach === 'all') Object.assign(config, properties);
    if (reach !== 'some') continue;
    for (const [id, setting] of Object.entries(TELLING)) {
      const differs = id in properties && properties[id] !== config[id];
      if (differs && (id !== 'custom.axisPlacement' || properties[id] === 'right'))
        notes.lossy(
          `An override gave series their own ${setting} by their names, and Coralogix has one for a whole query.`,
        );
    }
    if (at(properties['custom.hideFrom'], 'viz'))
      notes.lossy('An override hid series by their names, and here all of a query is drawn.');
  }
  return config;
}

/** The values that a setting has for any series of the field. */
export function possibleValues(panel: Panel, field: Field, id: string): (Json | undefined)[] {
  let values: (Json | undefined)[] = [panel.fieldConfig[id]];
  for (const { matcher, properties } of panel.overrides.filter((each) => id in each.properties)) {
    const reach = reachIn(panel, matcher, field);
    if (reach !== 'none') values = [...(reach === 'all' ? [] : values), properties[id]];
  }
  return values;
}

/** A name or pattern that fits another query's legend is meant for that, and not for a label that happens to match. */
function reachIn({ targets }: Panel, matcher: Override['matcher'], field: Field): Reach {
  const reach = reachOf(matcher, field);
  const isOneName = /^by(Name|Regexp)$/.test(matcher.id) && !textIn(matcher.options)?.includes('|');
  if (reach !== 'some' || !isOneName) return reach;
  const legends = targets.flatMap(({ spec }) => textIn(spec.legendFormat) ?? []);
  const fitsAnother = legends.some(
    (name) => reachOf(matcher, { names: [name], type: 'number' }) === 'all',
  );
  return fitsAnother ? 'none' : 'some';
}

export function reachOf({ id, options }: Override['matcher'], field: Field): Reach {
  const text = textIn(options) ?? '';
  switch (id) {
    case 'byFrameRefID':
      return text === field.refId ? 'all' : 'none';
    case 'byType':
      return text === field.type ? 'all' : 'none';
    case 'byName':
      return byName([text], field);
    case 'byNames': {
      const reach = byName(stringsIn(at(options, 'names')), field);
      const opposite = { all: 'none', some: 'some', none: 'all' } as const;
      return at(options, 'mode') === 'exclude' ? opposite[reach] : reach;
    }
    case 'byRegexp':
      return byRegex(text, field);
    default:
      return 'some';
  }
}

const isFixed = (name: string): boolean => name.search(PLACEHOLDER) < 0;

function byName(wanted: string[], { names, rawName }: Field): Reach {
  if (rawName !== undefined && wanted.includes(rawName)) return 'all';
  if (names.some((name) => isFixed(name) && wanted.includes(name))) return 'all';
  const couldBe = (name: string): boolean => {
    const pattern = compileRe2(name.split(PLACEHOLDER).map(escapeRegex).join('.*'));
    return wanted.some((each) => pattern.matches(each));
  };
  return names.length === 0 || names.some(couldBe) ? 'some' : 'none';
}

/** Grafana anchors a regex that is not written between slashes. */
function byRegex(written: string, { names }: Field): Reach {
  const [, inner, flags] = /^\/(.*)\/(\w*)$/.exec(written) ?? [];
  const pattern = (flags?.includes('i') ? '(?i)' : '') + (inner ?? `^${written}$`);
  if (re2Fault(pattern)) return 'some';
  const regex = compileRe2(pattern);
  // A pattern that matches whatever stands in the placeholders matches every series.
  const always = (name: string): boolean =>
    FILLERS.every((filler) => regex.matcher(name.replace(PLACEHOLDER, filler)).find());
  if (names.length > 0 ? names.some(always) : always('{{any}}')) return 'all';
  return names.length > 0 && names.every(isFixed) ? 'none' : 'some';
}
