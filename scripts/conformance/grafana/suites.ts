import { checkDashboard } from '../../../src/check/check.js';
import { convertDashboard } from '../../../src/grafana/convert-dashboard.js';
import type { ConvertedPanel } from '../../../src/grafana/convert-panel.js';
import { importDashboard } from '../../../src/grafana/import-dashboard.js';
import type { GrafanaDashboard } from '../../../src/grafana/model.js';
import { readDashboard } from '../../../src/grafana/read/dashboard.js';
import { valuesIn } from '../../../src/grafana/read/documents.js';
import { dashboardsIn } from '../../../src/grafana/read/wrappers.js';
import { filesUnder, readTextFile } from '../../../src/source/files/files.js';
import { TextFile } from '../../../src/source/files/text-file.js';
import { isError } from '../../../src/source/findings/finding.js';
import { EXTENSIONS } from '../../../src/workspace/input-files.js';
import { loadDashboards } from '../../../src/workspace/load.js';
import { suite, type Suite } from '../suite.js';
import { compare } from './differential.js';

interface Case {
  id: string;
  dashboard: GrafanaDashboard;
}

const LEAST_CONVERTED = 0.97;

export async function grafanaSuites(folder: string): Promise<Suite[]> {
  const cases = filesUnder(folder, EXTENSIONS).flatMap((id) => {
    const values = valuesIn(readTextFile(id));
    return dashboardsIn(values).flatMap(({ json }) =>
      json ? { id, dashboard: readDashboard(json) } : [],
    );
  });
  return [
    suite('Grafana dashboards import alike twice, to a plan with no error', cases, faultIn),
    sharesSuite(cases.flatMap(({ dashboard }) => convertDashboard(dashboard).panels)),
    await differentialSuite(cases),
  ];
}

const loadedFrom = (dashboard: GrafanaDashboard): ReturnType<typeof loadDashboards> =>
  loadDashboards([new TextFile('plan.yaml', importDashboard(dashboard).text)]);

function faultIn({ dashboard }: Case): string | undefined {
  if (importDashboard(dashboard).text !== importDashboard(dashboard).text)
    return 'the plans differ';
  return loadedFrom(dashboard).flatMap(checkDashboard).find(isError)?.message;
}

function sharesSuite(all: ConvertedPanel[]): Suite {
  const prometheus = all.filter(
    ({ panel }) =>
      panel.type !== 'text' && panel.targets.some(({ source }) => source === 'prometheus'),
  );
  const count = (panels: ConvertedPanel[], grade: string): number =>
    panels.filter((panel) => panel.grade === grade).length;
  const share = (part: number, { length }: unknown[]): string =>
    `${part} of ${length}, ${((100 * part) / length).toFixed(1)}%`;
  const converted = prometheus.length - count(prometheus, 'none');
  const remark = [
    share(converted, prometheus),
    `exact: ${share(count(prometheus, 'exact'), prometheus)}`,
    `exact among all panels: ${share(count(all, 'exact'), all)}`,
  ].join('; ');
  const isEnough = converted >= LEAST_CONVERTED * prometheus.length;
  const name = 'at least 97% of Prometheus panels become widgets';
  return { name, total: 1, failures: isEnough ? [] : [remark], remark };
}

async function differentialSuite(cases: Case[]): Promise<Suite> {
  const comparisons = [];
  for (const { id, dashboard } of cases) {
    for (const loaded of loadedFrom(dashboard)) {
      const found = await compare(dashboard, loaded.dashboard);
      comparisons.push(...found.map((each) => ({ ...each, id: `${id}, ${each.title}` })));
    }
  }
  const exact = comparisons.filter(({ grade }) => grade === 'exact');
  const covered = exact.filter(({ isCovered, differences }) => isCovered || differences.length > 0);
  const others = comparisons.filter(
    ({ grade, differences }) => grade !== 'exact' && differences.length > 0,
  );
  return {
    ...suite("exact panels show Grafana's numbers", covered, ({ differences }) => differences[0]),
    remark: `${exact.length - covered.length} more get no data; ${others.length} of other grades differ`,
  };
}
