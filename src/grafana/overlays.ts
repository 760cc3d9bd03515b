import type { PlanAnnotation, PlanFilter } from '../plan/format.js';
import { solidOf } from './colors.js';
import { fieldOf } from './elasticsearch/fields.js';
import { luceneOf } from './elasticsearch/searches.js';
import { attempt, Notes, Unconvertible } from './grades.js';
import { clipped, LONGEST } from './lengths.js';
import type { GrafanaAnnotation, GrafanaVariable } from './model.js';
import { respell } from './promql/respell.js';
import { listIn, textIn } from './read/values.js';
import { requireSound } from './trial.js';
import { respellText } from './variables/text.js';
import type { Scope } from './variables/variable.js';

// What lies over every panel: annotations, and the entries of ad hoc filters.

/** `losses` gets a sentence for each one that is left out or may differ. */
export function annotationsOf(
  annotations: GrafanaAnnotation[],
  { variables }: Scope,
  losses: string[],
): PlanAnnotation[] {
  return annotations.flatMap((written) => {
    const notes = new Notes();
    const annotation = attempt(() => annotationOf(written, { variables, notes }));
    const subject = `The annotation "${written.name}"`;
    if (annotation instanceof Unconvertible) {
      losses.push(`${subject} is left out. ${annotation.message}`);
      return [];
    }
    losses.push(...notes.sentences.map((sentence) => `${subject}: ${sentence}`));
    return [annotation];
  });
}

function annotationOf({ name, source, spec }: GrafanaAnnotation, scope: Scope): PlanAnnotation {
  if (source !== 'prometheus' && source !== 'elasticsearch')
    throw new Unconvertible(`The data source ${source} is not converted.`);
  if (spec.useValueForTime) throw new Unconvertible("It takes its time from the series' value.");
  const text = [spec.titleFormat, spec.textFormat].flatMap((each) => textIn(each) ?? []).join(': ');
  const annotation = {
    name: clipped(name, LONGEST.label),
    ...(source === 'prometheus'
      ? { promql: respell(textIn(spec.expr) ?? '', scope) }
      : { lucene: luceneOf(textIn(spec.query) ?? '', scope) }),
    text: respellText(text, scope) || undefined,
    color: solidOf(spec.iconColor),
    enabled: spec.enable === false ? false : undefined,
  };
  requireSound({ variables: scope.variables.pickers(), annotations: [annotation] });
  return annotation;
}

/** An entry that cannot be kept changes every panel, so it goes into `notes`. */
export function filtersOf(variables: GrafanaVariable[], notes: Notes): PlanFilter[] {
  return variables
    .filter(
      ({ type, source }) => type === 'adhoc' && ['prometheus', 'elasticsearch'].includes(source),
    )
    .flatMap(({ spec, source }) =>
      listIn(spec.filters).flatMap((entry): PlanFilter[] => {
        const [key, operator, value] = [entry.key, entry.operator, entry.value].map(textIn);
        if (key && value && (operator === '=' || operator === '!=')) {
          const subject = source === 'elasticsearch' ? { field: fieldOf(key) } : { label: key };
          return [{ ...subject, [operator === '=' ? 'is' : 'not']: value }];
        }
        notes.lossy(
          `The ad hoc filter ${key} ${operator} "${value ?? ''}" is left out, so more data is shown.`,
        );
        return [];
      }),
    );
}
