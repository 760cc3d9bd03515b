import { join } from 'node:path';
import { checkDashboard } from '../../src/check/check.js';
import { isStoredAs } from '../../src/dashboard/server-defaults.js';
import { loadDashboards } from '../../src/workspace/load.js';
import { pullPlan } from '../../src/pull/plan/pull-plan.js';
import { isError, isWarning } from '../../src/source/findings/finding.js';
import type { JsonObject } from '../../src/util/json.js';
import { TextFile } from '../../src/source/files/text-file.js';
import { plural } from '../../src/util/words.js';
import { suite, type Suite } from './suite.js';

export function exportsSuite(folder: string): Suite {
  const checked = loadDashboards([folder]).map((loaded) => ({
    id: loaded.file.name,
    findings: checkDashboard(loaded),
  }));
  const warnings = checked.flatMap(({ findings }) => findings).filter(isWarning);
  return {
    ...suite(
      'exported dashboards have no error',
      checked,
      ({ findings }) => findings.find(isError)?.message,
    ),
    remark: plural(warnings.length, 'warning'),
  };
}

export function pullSuites(folder: string): Suite[] {
  const casesIn = (name: string): Pulled[] =>
    loadDashboards([join(folder, name)]).map(({ file, wire }) => ({ id: file.name, wire }));
  const exports = casesIn('exports');
  const shares: string[] = [];
  const sizes = suite(
    'pulled plans are at most a third of the indented JSON',
    exports,
    ({ wire }) => {
      const share =
        Buffer.byteLength(pullPlan(wire)) / Buffer.byteLength(JSON.stringify(wire, null, 2));
      shares.push(`${(share * 100).toFixed(1)}%`);
      return share > 1 / 3 ? shares.at(-1) : undefined;
    },
  );
  return [
    suite('exported dashboards survive pull and build', exports, lossIn),
    { ...sizes, remark: shares.join(', ') },
    suite('fixtures survive pull and build', casesIn('fixtures'), lossIn),
  ];
}

interface Pulled {
  id: string;
  wire: JsonObject;
}

function lossIn({ wire }: Pulled): string | undefined {
  const [built] = loadDashboards([new TextFile('plan.yaml', pullPlan(wire))]);
  return built && isStoredAs(built.wire, wire) ? undefined : 'the plan builds to another dashboard';
}
