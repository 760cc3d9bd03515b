import type { PlanSection, PlanWidget } from '../plan/format.js';
import { listOf } from '../util/words.js';

/** The section of headline numbers, which every recipe may add to. */
export const HEALTH = 'Health';
const MOST_WIDGETS = 20;
const MOST_HEADLINES = 8;
const MOST_SECTIONS = 5;

export interface Candidate {
  widget: PlanWidget;
  section: Pick<PlanSection, 'name' | 'collapsed'>;
  rank: number;
}

export const isHeadline = ({ section }: Candidate): boolean => section.name === HEALTH;

/** The best candidates, best first. Of two with one title, the better one stands for both. */
export function withinLimits<Each extends Candidate>(candidates: Each[]): Each[] {
  const kept: Each[] = [];
  for (const candidate of candidates.toSorted((a, b) => b.rank - a.rank)) {
    const isRepeat = kept.some(({ widget }) => widget.title === candidate.widget.title);
    const isCrowded = isHeadline(candidate) && kept.filter(isHeadline).length >= MOST_HEADLINES;
    if (!isRepeat && !isCrowded) kept.push(candidate);
  }
  return kept.slice(0, MOST_WIDGETS);
}

type Section = PlanSection & { widgets: PlanWidget[] };

/** Health comes first and collapsed sections last. Between them, sections go by their best widget. */
export function arranged(candidates: Candidate[]): PlanSection[] {
  const byName = new Map<string | undefined, Section>();
  for (const { section, widget } of candidates) {
    const known = byName.get(section.name) ?? { ...section, widgets: [] };
    known.widgets.push(widget);
    byName.set(section.name, known);
  }
  const place = ({ name, collapsed }: Section): number =>
    name === HEALTH ? -1 : Number(collapsed ?? false);
  const sections = [...byName.values()].sort((a, b) => place(a) - place(b));
  const closed = sections.filter(({ collapsed }) => collapsed);
  const open = withinRoom(
    sections.filter(({ collapsed }) => !collapsed),
    MOST_SECTIONS - closed.length,
  );
  // A short dashboard has no need to hide anything.
  const isShort = open.length < 3;
  return [
    ...open,
    ...closed.map((section) => (isShort ? { ...section, collapsed: undefined } : section)),
  ];
}

/** The sections that matter least become one. */
function withinRoom(sections: Section[], room: number): Section[] {
  const kept = Math.max(1, room - 1);
  if (sections.length <= kept + 1) return sections;
  const rest = sections.slice(kept);
  const name = listOf(
    rest.flatMap((section) => section.name ?? []),
    'and',
  );
  return [...sections.slice(0, kept), { name, widgets: rest.flatMap(({ widgets }) => widgets) }];
}
