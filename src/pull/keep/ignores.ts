import { isMap, stringify } from 'yaml';
import { widgetsOf } from '../../dashboard/layout.js';
import type { RuleOverride } from '../../dashboard/loaded.js';
import {
  childOf,
  columnOf,
  inserted,
  lineEndOf,
  lineStartOf,
  partId,
  type Insertion,
  type Member,
  type WrittenPlan,
} from './members.js';

/** The new plan's text with the old plan's `ignore`s, also those from recipes, and a sentence for each that is lost. */
export function withIgnores(old: WrittenPlan, now: WrittenPlan): { text: string; lost: string[] } {
  const { text } = now.file;
  if (!old.loaded) {
    const written = old.members.filter(({ key }) => key === 'ignore');
    const lost = written.map((member) => {
      const { line } = old.file.place(member);
      return `the ignore at line ${line}, because the plan did not build`;
    });
    return { text, lost };
  }

  const lost: string[] = [];
  const insertions: Insertion[] = [];
  for (const { node, pointer } of widgetsOf(old.loaded.dashboard)) {
    const overrides = old.loaded.overrides.filter(({ scope }) => scope === pointer);
    if (overrides.length === 0) continue;
    const id = partId('widget', node);
    const widget = now.byId.get(id);
    if (widget && isMap(widget.value) && !widget.value.flow) {
      const ignore = ignoreOf(overrides, childOf(old.byId.get(id), 'ignore'));
      insertions.push(addedTo(widget, stringify({ ignore }, { indentSeq: false }), text));
    } else {
      const rules = overrides.map(({ rule }) => rule).join(', ');
      lost.push(`the ignore of ${rules} on "${node.title ?? ''}"`);
    }
  }
  return { text: inserted(text, insertions), lost };
}

/** In the form that it was written in: one rule, a list, or rules with levels. */
function ignoreOf(overrides: RuleOverride[], written: Member | undefined): unknown {
  if (isMap(written?.value) || overrides.some(({ level }) => level !== 'off'))
    return Object.fromEntries(overrides.map(({ rule, level }) => [rule, level]));
  const rules = overrides.map(({ rule }) => rule);
  return rules.length > 1 || written?.children.length ? rules : rules[0];
}

/** As the last key but for `raw`. */
function addedTo(widget: Member, lines: string, text: string): Insertion {
  const [first = widget] = widget.children;
  const raw = childOf(widget, 'raw');
  const at =
    raw && raw !== first ? lineStartOf(text, raw.start) : lineEndOf(text, widget.end - 1) + 1;
  return { at, text: lines.replace(/^(?=.)/gm, ' '.repeat(columnOf(text, first))) };
}
