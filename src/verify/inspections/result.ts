import { groupFields, stackField } from '../../viewer/body.js';
import { measuresField } from '../../viewer/lucene.js';
import { resultProblems } from '../result/index.js';
import { mayOverflow } from '../result/too-many.js';
import { wholeAnswer } from '../sample.js';
import type { Inspection } from './inspection.js';

export const inspectResult: Inspection = async ({ viewer, request, hasData, sample }) => {
  const { site, body } = request;
  const isMetricsAnnotation = site.owner.kind === 'annotation' && site.language === 'promql';
  if (!hasData || !(viewer.widgetOf(site) ?? isMetricsAnnotation)) return [];
  // The count or list of a Lucene search has nothing to get wrong, and would cost a request.
  const isBareSearch =
    site.language === 'lucene' &&
    !groupFields(body).length &&
    !stackField(body) &&
    !measuresField(body);
  if (isBareSearch) return [];
  const recent = await sample();
  if (resultProblems(viewer, recent).length === 0 && !mayOverflow(recent)) return [];
  // A few quiet minutes are no evidence.
  return resultProblems(viewer, await wholeAnswer(viewer.client, request));
};
