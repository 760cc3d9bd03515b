import { join } from 'node:path';
import { dataprimeSuites } from './conformance/dataprime.js';
import { exportsSuite, pullSuites } from './conformance/exports.js';
import { grafanaSuites } from './conformance/grafana/suites.js';
import { promqlSuites } from './conformance/promql.js';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npm run conformance -- DATA_FOLDER (see docs/figures.md)');
  process.exit(2);
}

const suites = [
  ...dataprimeSuites(join(folder, 'dataprime-examples.jsonl')),
  ...promqlSuites(join(folder, 'promqltest')),
  exportsSuite(join(folder, 'dashboards/exports')),
  ...pullSuites(join(folder, 'dashboards')),
  ...(await grafanaSuites(join(folder, 'grafana'))),
];
for (const { name, total, failures, remark } of suites) {
  console.log(`${total - failures.length}/${total} ${name}${remark ? ` (${remark})` : ''}`);
  for (const failure of failures) console.log(`  ${failure}`);
  if (failures.length > 0 || total === 0) process.exitCode = 1;
}
