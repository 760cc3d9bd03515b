import type { Point } from '../point.js';
import { DASHBOARD_POINTS } from './dashboards.js';
import { DATAPRIME_POINTS } from './dataprime.js';
import { DYNAMIC_POINTS } from './dynamic.js';
import { METRICS_POINTS } from './metrics.js';
import { TIER_POINTS } from './tiers.js';
import { WEB_APP_POINTS } from './web-app.js';

export const POINTS: Record<string, Point[]> = {
  'Dashboards and folders': DASHBOARD_POINTS,
  Metrics: METRICS_POINTS,
  DataPrime: DATAPRIME_POINTS,
  'Tiers and TCO policies': TIER_POINTS,
  'The web app': WEB_APP_POINTS,
  'Dynamic widgets, annotations and links': DYNAMIC_POINTS,
};
