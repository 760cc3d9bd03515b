import { fromObservationField } from '../dashboard/fields.js';
import type { QuerySite } from '../dashboard/queries.js';
import type { Display } from '../dashboard/widgets/description.js';
import { fieldsOf, forQuery } from '../dashboard/widgets/index.js';
import { fieldUnit, inferUnits } from '../dataprime/units.js';
import { inferUnit } from '../promql/units.js';
import { conflictingUnit, shownUnit } from './shown-unit.js';
import type { Unit } from '../units/unit.js';
import { isWithin } from '../util/pointer.js';
import { luceneAggregations } from './query-settings.js';
import type { Subject, SubjectWidget } from './subject.js';

export interface UnitConflict {
  site: QuerySite;
  actual: Unit;
  shown: Unit;
}

/** The first query whose values are in another unit than the display takes them to be. */
export function unitConflict(
  subject: Subject,
  widget: SubjectWidget,
  display: Display,
): UnitConflict | undefined {
  const shown = shownUnit(display);
  if (!shown) return undefined;
  for (const site of widget.queries) {
    if (site.hidden || !isWithin(site.pointer, display.scope)) continue;
    // Which of several values is drawn is not always known, so all of them must conflict.
    const units = unitsOf(subject, widget, site);
    const conflicts = units.map((unit) => unit && conflictingUnit(unit, shown));
    const [actual] = conflicts;
    if (actual && conflicts.every(Boolean)) return { site, actual, shown };
  }
  return undefined;
}

function unitsOf(subject: Subject, widget: SubjectWidget, site: QuerySite): (Unit | undefined)[] {
  if (site.language === 'promql') {
    const query = subject.promqlAt.get(site);
    return query ? [inferUnit(query.root)] : [];
  }
  if (site.language === 'lucene') {
    return luceneAggregations(subject.dashboard, site).map((each) => {
      const amount = each.average ?? each.sum ?? each.min ?? each.max ?? each.percentile;
      const field = fromObservationField(amount?.observationField);
      return field && fieldUnit(field, site.dataset);
    });
  }
  const query = subject.dataprimeAt.get(site);
  const columns = query ? [...inferUnits(query.root)] : [];
  const read = forQuery(fieldsOf(widget), site).flatMap((field) =>
    field.role === 'visual' ? [field.keypath.keys.join('.')] : [],
  );
  const drawn = columns.filter(([name]) => read.length === 0 || read.includes(name));
  return drawn.map(([, unit]) => unit);
}
