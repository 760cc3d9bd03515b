import { groupFields, stackField } from '../../viewer/body.js';
import { measuresField } from '../../viewer/lucene.js';
import { resultProblems } from '../result/index.js';
import { wholeAnswer } from '../sample.js';
import type { Inspection } from './inspection.js';

export const inspectResult: Inspection = async ({ viewer, request, hasData, sample }) => {
  const { site, body } = request;
  if (!hasData || !viewer.widgetOf(site)) return [];
  // The count or list of a Lucene search has nothing to get wrong, and would cost a request.
  const isBareSearch =
    site.language === 'lucene' &&
    !groupFields(body).length &&
    !stackField(body) &&
    !measuresField(body);
  if (isBareSearch || resultProblems(viewer, await sample()).length === 0) return [];
  // A few quiet minutes are no evidence.
  return resultProblems(viewer, await wholeAnswer(viewer.client, request));
};
