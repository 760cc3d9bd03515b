import { checkDashboard } from '../../src/check/check.js';
import { loadDashboards } from '../../src/plan/load.js';
import { isError, isWarning } from '../../src/source/finding.js';
import { plural } from '../../src/source/words.js';
import { suite, type Suite } from './suite.js';

export function exportsSuite(folder: string): Suite {
  const checked = loadDashboards([folder]).map((loaded) => ({
    id: loaded.file.name,
    findings: checkDashboard(loaded),
  }));
  const warnings = checked.flatMap(({ findings }) => findings).filter(isWarning);
  return {
    ...suite('exported dashboards have no error', checked, ({ findings }) => findings.find(isError)?.message),
    remark: plural(warnings.length, 'warning'),
  };
}
