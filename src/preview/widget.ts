import type { Located } from '../dashboard/layout.js';
import type { Widget } from '../dashboard/model.js';
import { widgetQueries, type QuerySite } from '../dashboard/queries.js';
import { valueAt } from '../util/pointer.js';
import type { Viewer } from '../viewer/viewer.js';
import { annotated } from './annotations.js';
import { draw } from './drawings.js';
import { linksOf } from './links.js';
import { outcomeOf, type Outcome } from './outcome.js';
import { shownTitle } from './titles.js';
import type { Picture, Reason, WidgetView } from './view.js';

export async function viewWidget(viewer: Viewer, located: Located<Widget>): Promise<WidgetView> {
  const { node: widget } = located;
  const sites = widgetQueries(located).filter(({ hidden }) => !hidden);
  const outcomes = await Promise.all(
    sites.map(async (site) => {
      const outcome = await outcomeOf(viewer, site);
      return sites.length > 1 ? naming(queryName(viewer, site), outcome) : outcome;
    }),
  );
  const notes = outcomes.flatMap((outcome) => outcome.notes);
  const picture = pictureOf(widget, outcomes, notes);
  const faults = picture.kind === 'reasons' ? [] : outcomes.flatMap(({ reasons }) => reasons);
  const timeFrame = sites[0]?.timeFrame;
  return {
    title: widget.title ?? '',
    heading: await shownTitle(viewer, widget.title ?? ''),
    description: widget.description || widget.definition?.markdown?.tooltipText,
    width: widget.layoutColumns || widget.appearance?.width,
    picture:
      picture.kind === 'time'
        ? await annotated(viewer, picture, { widget, timeFrame }, notes)
        : picture,
    notes: [
      ...new Set([
        ...faults.map(({ message, help }) => [message, help].join(' ').trim()),
        ...notes,
      ]),
    ],
    queries: outcomes.map(({ sent }) => sent),
    links: await linksOf(viewer, widget),
  };
}

/** `notes` gains a line for whatever the picture leaves out. */
function pictureOf(widget: Widget, all: Outcome[], notes: string[]): Picture {
  const answers = all.flatMap(({ answer }) => answer ?? []);
  const picture = draw(widget, answers, notes);
  if (picture) return picture;
  return { kind: 'reasons', reasons: all.length > 0 ? distinctReasons(all) : [whyNoQuery(widget)] };
}

function queryName({ dashboard }: Viewer, { pointer }: QuerySite): string {
  const [definition = '', index] = /^.*\/queryDefinitions\/(\d+)/.exec(pointer) ?? [];
  const name = valueAt(dashboard, `${definition}/name`);
  return typeof name === 'string' && name ? name : `Query ${Number(index) + 1}`;
}

/** Among several queries, a reason must say which one it is about. */
const naming = (name: string, outcome: Outcome): Outcome => ({
  ...outcome,
  reasons: outcome.reasons.map((reason) => ({ ...reason, message: `${name}: ${reason.message}` })),
});

const distinctReasons = (outcomes: Outcome[]): Reason[] => [
  ...new Map(
    outcomes.flatMap(({ reasons }) => reasons).map((reason) => [reason.message, reason]),
  ).values(),
];

function whyNoQuery(widget: Widget): Reason {
  return widget.reference
    ? {
        status: 'empty',
        message: 'This widget is defined in another dashboard, which the preview does not fetch.',
      }
    : { status: 'empty', message: 'This widget has no visible query.' };
}
