import { join } from 'node:path';
import { parse } from 'yaml';
import { checkDashboard } from '../../src/check/check.js';
import { isStoredAs } from '../../src/dashboard/server-defaults.js';
import { loadDashboards } from '../../src/workspace/load.js';
import type { Plan, PlanWidget } from '../../src/plan/format.js';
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
    rawSuite(exports),
    suite('fixtures survive pull and build', casesIn('fixtures'), lossIn),
  ];
}

interface Pulled {
  id: string;
  wire: JsonObject;
}

function rawSuite(exports: Pulled[]): Suite {
  const widgets = exports
    .flatMap(({ wire }) => (parse(pullPlan(wire)) as Plan).sections)
    .flatMap((section) => section.widgets ?? section.rows?.flatMap((row) => row.widgets) ?? []);
  const withRaw = widgets.filter(hasRaw).length;
  const remark = `${withRaw} of ${plural(widgets.length, 'widget')}`;
  const isFew = widgets.length > 0 && withRaw * 5 <= widgets.length;
  const name = 'at most one pulled widget in five has raw';
  return { name, total: 1, failures: isFew ? [] : [remark], remark };
}

const hasRaw = (widget: PlanWidget): boolean =>
  [widget, ...(widget.queries ?? []), ...(widget.links ?? [])].some((part) => part.raw);

function lossIn({ wire }: Pulled): string | undefined {
  const [built] = loadDashboards([new TextFile('plan.yaml', pullPlan(wire))]);
  return built && isStoredAs(built.wire, wire) ? undefined : 'the plan builds to another dashboard';
}
