import { displaysOf } from '../../../dashboard/widgets/index.js';
import { UNITS } from '../../../dashboard/units.js';
import { settingFor, tidy, unitName } from '../../shown-unit.js';
import type { Rule } from '../../rule.js';
import { unitConflict, type UnitConflict } from '../../unit-conflicts.js';

const GAUGE = 'type: gauge\npromql: max(queue_wait_seconds)';

export const unit: Rule = {
  id: 'widget/unit',
  level: 'warning',
  why: "A widget's unit says what the query's numbers are in, and converts nothing. Seconds shown as milliseconds look 1,000 times too fast.",
  example: {
    in: 'widget',
    wrong: `${GAUGE}\nunit: milliseconds`,
    right: `${GAUGE}\nunit: seconds`,
  },
  *check(subject) {
    for (const widget of subject.widgets) {
      for (const display of displaysOf(widget)) {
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
