import { diffArrays } from 'diff';
import { isObject, type JsonObject } from '../util/json.js';
import { differences } from './differences.js';
import { normalize } from './normalize.js';
import { annotationSettings, linkSettings, thresholdLineOf } from './overlay-settings.js';
import { settingDifferences, type Difference, type Settings } from './settings.js';
import { kindOf } from './widgets/index.js';
import type { Dashboard, Section, Widget } from './model.js';

/** One difference, in the terms of someone who looks at the dashboard. */
export interface Change extends Difference {
  kind: 'added' | 'removed' | 'moved' | 'changed';
  subject:
    'dashboard' | 'folder' | 'section' | 'widget' | 'variable' | 'filter' | 'annotation' | 'action';
  name: string;
  /** Such as "Latency: query changed". */
  summary: string;
}

type Subject = Change['subject'];

/** A thing that is matched between two dashboards by its id, or else by its name. */
interface Part {
  id?: string;
  name: string;
  /** What it is called, where its name is not enough. */
  label?: string;
  body: object;
  /** The section of a widget. */
  home?: Part;
  /** What to compare in place of the body. */
  settings?: Settings;
  /** A threshold line's id and name change with its value, so it is also matched by its widget. */
  line?: { widgetId: string; widget: string; text: string };
}

const IN_LINE_TEXT = ['id', 'name', 'color', 'strategy instant value'];
const REFRESH_KEYS = ['off', 'oneMinute', 'twoMinutes', 'fiveMinutes', 'fifteenMinutes'];

export function change(
  kind: Change['kind'],
  subject: Subject,
  name: string,
  rest: Difference = {},
): Change {
  const noun = subject === 'action' ? 'link' : subject;
  const label =
    subject === 'widget' || subject === 'dashboard'
      ? name
      : `${noun.charAt(0).toUpperCase()}${noun.slice(1)} ${name}`;
  return {
    kind,
    subject,
    name,
    ...rest,
    summary: `${label}: ${rest.property ? `${rest.property} ` : ''}${kind}`,
  };
}

/** What turns one canonical dashboard into another. The server's defaults, and the order of keys, are no change. */
export function changesBetween(before: JsonObject, after: JsonObject): Change[] {
  const [old, now] = [before, after].map((dashboard) => partsOf(normalize(dashboard))) as [
    Parts,
    Parts,
  ];
  const sections = paired(old.sections, now.sections);
  const widgets = paired(old.widgets, now.widgets);
  const changes = [
    ...differences(old.top, now.top).map((rest) =>
      change('changed', 'dashboard', 'Dashboard', rest),
    ),
    ...listChanges('section', old.sections, now.sections, sections),
    ...listChanges('widget', old.widgets, now.widgets, widgets, sections),
    ...(['variable', 'filter', 'annotation', 'action'] as const).flatMap((subject) =>
      listChanges(subject, old[subject], now[subject], paired(old[subject], now[subject])),
    ),
  ];
  // Rows shift whenever a widget comes, goes or moves, which is already said.
  const isRearranged = changes.some(
    ({ subject, kind }) => subject === 'widget' && kind !== 'changed',
  );
  for (const [section, was] of sections) {
    const [a = [], b = []] = [old.rows.get(was), now.rows.get(section)];
    const shown = (rows: RowShape[]): unknown[] =>
      isRearranged
        ? rows.slice(0, Math.min(a.length, b.length)).map(({ rest: { id, ...rest } }) => rest)
        : rows.map(({ rest, count }) => ({ ...rest, widgets: count }));
    changes.push(
      ...differences({ rows: shown(a) }, { rows: shown(b) }).map((rest) =>
        change('changed', 'section', section.name, rest),
      ),
    );
  }
  return changes;
}

interface RowShape {
  rest: { id?: unknown };
  count: number;
}

interface Parts extends Record<
  'sections' | 'widgets' | 'variable' | 'filter' | 'annotation' | 'action',
  Part[]
> {
  top: object;
  rows: Map<Part, RowShape[]>;
}

const listOf = <T>(items: T[] | undefined): T[] =>
  Array.isArray(items) ? items.filter(isObject) : [];

function partsOf(dashboard: Dashboard): Parts {
  const {
    layout: { sections: written, ...layout } = {},
    variables,
    variablesV2,
    filters,
    annotations,
    actions,
    ...top
  } = dashboard;
  const rows = new Map<Part, RowShape[]>();
  const widgets: Part[] = [];
  const sections = listOf<Section>(written).map(({ rows: ownRows, ...body }, index) => {
    const home = { id: body.id?.value, name: body.options?.custom?.name ?? `${index + 1}`, body };
    rows.set(
      home,
      listOf(ownRows).map(({ widgets: members, ...rest }) => ({
        rest,
        count: listOf(members).length,
      })),
    );
    for (const widget of listOf(ownRows).flatMap((row) => listOf<Widget>(row.widgets))) {
      widgets.push({
        id: widget.id?.value,
        name: widget.title || `Untitled ${kindOf(widget) ?? 'widget'}`,
        body: widget,
        home,
      });
    }
    return home;
  });
  const titles = widgets.map(({ name }) => name);
  for (const widget of widgets)
    if (titles.indexOf(widget.name) !== titles.lastIndexOf(widget.name))
      widget.label = `${widget.name} (${widget.home?.name})`;
  const named = (body: { id?: string | { value?: string }; name?: string }): Part => ({
    id: typeof body.id === 'string' ? body.id : body.id?.value,
    name: body.name ?? '',
    body,
  });
  const titleOf = (id: string): string => {
    const widget = widgets.find((each) => each.id === id);
    return widget?.label ?? widget?.name ?? id;
  };
  return {
    top: {
      ...Object.fromEntries(Object.entries(top).filter(([key]) => !REFRESH_KEYS.includes(key))),
      refresh: REFRESH_KEYS.find((key) => key in top),
      layout,
    },
    sections,
    rows,
    widgets,
    variable: [...listOf(variablesV2), ...listOf(variables)].map(named),
    filter: listOf(filters).map((body) => {
      const { metrics, logs, spans } = body.source ?? {};
      return {
        ...named(body),
        name:
          metrics?.label ??
          (logs ?? spans)?.observationField?.keypath?.join('.') ??
          logs?.field ??
          '',
      };
    }),
    annotation: listOf(annotations).map((body) => {
      const line = thresholdLineOf(body);
      return {
        ...named(body),
        settings: annotationSettings(body, titleOf),
        line: line && { ...line, widget: titleOf(line.widgetId) },
      };
    }),
    action: listOf(actions).map((body) => ({
      ...named(body),
      label: body.widgetId && `${body.name ?? ''} (${titleOf(body.widgetId)})`,
      settings: linkSettings(body, titleOf),
    })),
  };
}

/** From each new part to the old one that it is. */
function paired(old: Part[], now: Part[]): Map<Part, Part> {
  const pairs = new Map<Part, Part>();
  const taken = new Set<Part>();
  const keys: ((part: Part) => string | undefined)[] = [
    ({ id }) => id,
    ({ name, label }) => label ?? name,
    ({ name }) => name,
    ({ line }) => line?.widgetId,
  ];
  for (const keyOf of keys) {
    const waiting = new Map<string | undefined, Part[]>();
    for (const part of old) {
      if (taken.has(part) || keyOf(part) === undefined) continue;
      const namesakes = waiting.get(keyOf(part)) ?? [];
      namesakes.push(part);
      waiting.set(keyOf(part), namesakes);
    }
    for (const part of now) {
      const match = pairs.has(part) ? undefined : waiting.get(keyOf(part))?.shift();
      if (!match) continue;
      pairs.set(part, match);
      taken.add(match);
    }
  }
  return pairs;
}

function listChanges(
  subject: Subject,
  old: Part[],
  now: Part[],
  pairs: Map<Part, Part>,
  homes?: Map<Part, Part>,
): Change[] {
  const kept = new Set(pairs.values());
  const hasStayed = (part: Part): boolean =>
    pairs.has(part) && (!part.home || homes?.get(part.home) === pairs.get(part)?.home);
  // Of the parts that changed their order, only the fewest that explain it have moved.
  const shuffled = new Set(
    [...new Set(now.map(({ home }) => home))].flatMap((home) => {
      const order = now
        .filter((part) => part.home === home && hasStayed(part))
        .flatMap((part) => pairs.get(part) ?? []);
      const members = new Set(order);
      return diffArrays(
        old.filter((part) => members.has(part)),
        order,
      ).flatMap(({ added, value }) => (added ? value : []));
    }),
  );
  const changes: Change[] = [];
  const add = (kind: Change['kind'], part: Part, rest?: Difference): void => {
    changes.push(
      part.line
        ? lineChange(kind, part.name, part.line, rest)
        : change(kind, subject, part.label ?? part.name, rest),
    );
  };
  for (const part of now) {
    const was = pairs.get(part);
    if (!was) {
      add('added', part);
      continue;
    }
    if (!hasStayed(part)) add('moved', part, { before: was.home?.name, after: part.home?.name });
    else if (shuffled.has(was)) add('moved', part);
    for (const difference of partDifferences(was, part)) add('changed', part, difference);
  }
  for (const part of old) if (!kept.has(part)) add('removed', part);
  return changes;
}

function partDifferences(was: Part, now: Part): Difference[] {
  const plain = differences(was.body, now.body);
  if (plain.length === 0 || !was.settings || !now.settings) return plain;
  const named = settingDifferences(was.settings, now.settings);
  if (was.line && now.line && was.line.text !== now.line.text) {
    const others = named.filter(({ property = '' }) => !IN_LINE_TEXT.includes(property));
    return [{ before: was.line.text, after: now.line.text }, ...others];
  }
  return named.length > 0 ? named : plain;
}

/** It is an annotation to Coralogix, and a part of its widget to a person. */
function lineChange(
  kind: Change['kind'],
  name: string,
  { widget, text }: NonNullable<Part['line']>,
  rest?: Difference,
): Change {
  const whole = { added: { after: text }, removed: { before: text }, moved: {}, changed: {} }[kind];
  const words = ['threshold line', rest?.property, kind].filter(Boolean).join(' ');
  return { ...change(kind, 'annotation', name, rest ?? whole), summary: `${widget}: ${words}` };
}
