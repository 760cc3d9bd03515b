import type { Problem } from '../../source/findings/finding.js';
import type { Answer } from '../../viewer/answer.js';
import { namesIn } from '../field-names.js';
import { nearMissOf } from '../near-miss.js';
import { wholeAnswer } from '../sample.js';
import { derivedFields } from '../source-fields.js';
import type { Inspection } from './inspection.js';

/** A page of rows can miss a rare key of parsed JSON, so only a near miss of one that came back is evidence. */
export const inspectDerivedFields: Inspection = async ({ viewer, request, hasData, sample }) => {
  const fields =
    hasData && request.site.language === 'dataprime' ? derivedFields(viewer, request) : [];
  const problemsIn = ({ rows }: Answer): Problem[] => {
    const names = namesIn(rows);
    return fields.flatMap(({ field, pointer }): Problem[] => {
      const name = field.keys.join('.');
      const isPresent = names.some((each) => each === name || each.startsWith(`${name}.`));
      const meant = isPresent ? undefined : nearMissOf(name, names);
      if (meant === undefined) return [];
      const message = `No row of the result has the field ${name}.`;
      return [
        {
          rule: 'dataprime/unknown-field',
          level: 'warning',
          pointer,
          message,
          help: `Did you mean ${meant}?`,
        },
      ];
    });
  };
  if (fields.length === 0 || problemsIn(await sample()).length === 0) return [];
  return problemsIn(await wholeAnswer(viewer.client, request));
};
