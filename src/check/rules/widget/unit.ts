import { UNITS } from '../../../dashboard/units.js';
import { settingFor, tidy, unitName } from '../../shown-unit.js';
import type { Observation, Rule } from '../../rule.js';
import type { Subject, SubjectWidget } from '../../subject.js';
import { unitConflict, type UnitConflict } from '../../unit-conflicts.js';

const GAUGE = 'type: gauge\npromql: max(queue_wait_seconds)';
/** "(min)" is as often a minimum. */
const TITLE_UNIT = /\s[([](?!min\b)(?:in )?([^()[\]]+)[)\]]$/;
const PLAIN_UNITS = ['UNIT_UNSPECIFIED', 'UNIT_NUMBER'];

export const unit: Rule = {
  id: 'widget/unit',
  level: 'warning',
  why: "A widget's unit says what the query's numbers are in, and converts nothing. Seconds shown as milliseconds look 1,000 times too fast. Without a unit, one in the title counts, as in 'Latency (ms)'.",
  example: {
    in: 'widget',
    wrong: `${GAUGE}\nunit: milliseconds`,
    right: `${GAUGE}\nunit: seconds`,
  },
  *check(subject) {
    for (const widget of subject.widgets) {
      const inTitle = titleConflict(subject, widget);
      if (inTitle) yield inTitle;
      for (const display of widget.displays) {
        const conflict = unitConflict(subject, widget, display);
        if (!conflict) continue;
        const { actual, shown } = conflict;
        yield {
          pointer: `${display.pointer}/${display.unit === 'UNIT_CUSTOM' ? 'customUnit' : 'unit'}`,
          message: `The query gives ${unitName(actual)}, but the widget shows it as ${unitName(shown)}.`,
          help: adviceOn(conflict),
        };
      }
    }
  },
};

/** Where a widget has no unit, a viewer takes the one in its title: "Latency (ms)". */
function titleConflict(subject: Subject, widget: SubjectWidget): Observation | undefined {
  const display = widget.displays[0];
  const customUnit = TITLE_UNIT.exec(widget.node.title ?? '')?.[1];
  if (!customUnit || !display || widget.displays.length > 1) return undefined;
  if (!PLAIN_UNITS.includes(display.unit ?? 'UNIT_UNSPECIFIED')) return undefined;
  const conflict = unitConflict(subject, widget, { ...display, unit: 'UNIT_CUSTOM', customUnit });
  if (!conflict || conflict.actual.kind !== conflict.shown.kind) return undefined;
  const { actual, shown } = conflict;
  return {
    pointer: `${widget.pointer}/title`,
    message: `The query gives ${unitName(actual)}, but the title says ${unitName(shown)}.`,
    help: adviceOn(conflict),
  };
}

function adviceOn({ actual, shown }: UnitConflict): string {
  const setting = settingFor(actual);
  const [planName] = Object.entries(UNITS).find(([, value]) => value === setting) ?? [];
  const change = planName ? `Set the unit to ${planName} (${setting} in JSON)` : 'Change the unit';
  if (actual.kind !== shown.kind) return `${change}.`;
  const factor = actual.size / shown.size;
  return factor > 1
    ? `${change}, or multiply the query by ${tidy(factor)}.`
    : `${change}, or divide the query by ${tidy(1 / factor)}.`;
}
