import { annotationFieldsOf } from '../../../dashboard/read-fields.js';
import { missOf } from '../../outputs.js';
import type { Rule } from '../../rule.js';

const annotation = (name: string): string => `{ "annotations": [{
  "id": "e1407479-3136-56c0-9908-bb02fb0339e2", "name": "Deploys", "enabled": true, "source": { "dataprime": {
  "query": { "text": "source logs | choose $m.timestamp as at" },
  "strategy": { "instant": { "timestampField": { "keypath": ["${name}"], "scope": "DATASET_SCOPE_USER_DATA" } } } } } }] }`;

export const annotationMissingField: Rule = {
  id: 'annotation/missing-field',
  level: 'warning',
  why: 'An annotation takes its time and labels from the rows of its query. Without the time, it marks nothing.',
  example: { in: 'json', wrong: annotation('time'), right: annotation('at') },
  *check(subject) {
    for (const site of subject.queries) {
      for (const field of annotationFieldsOf(subject.dashboard, site)) {
        const miss = missOf(subject, site, field);
        if (miss) yield { pointer: field.pointer, message: miss.message, help: miss.help };
      }
    }
  },
};
