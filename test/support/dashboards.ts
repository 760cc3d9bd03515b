import { stringify } from 'yaml';
import { checkDashboard } from '../../src/check/check.js';
import { loadDashboards, readDashboards } from '../../src/workspace/load.js';
import { TextFile } from '../../src/source/files/text-file.js';

export const ID = 'Tst4kW9pLm2Xc7Vb1NqRz';

export const planOf = (widgets, rest = {}) => ({
  version: 1,
  id: ID,
  name: 'Shop - Test',
  sections: [
    {
      name: 'Main',
      widgets: [widgets].flat().map((widget, index) => ({ title: `W${index}`, ...widget })),
    },
  ],
  ...rest,
});

export const jsonOf = (widgets = [{}], rest = {}) => ({
  id: ID,
  name: 'Shop - Test',
  layout: {
    sections: [
      {
        id: { value: '6f1d2c3b-4a59-4e68-8b7a-0c1d2e3f4a5b' },
        rows: [
          {
            id: { value: 'row' },
            widgets: widgets.map((widget, index) => ({
              id: { value: `w${index}` },
              title: `W${index}`,
              definition: { markdown: { markdownText: 'Hello' } },
              ...widget,
            })),
          },
        ],
      },
    ],
  },
  ...rest,
});

export function fileOf(content) {
  if (typeof content === 'string')
    return new TextFile(content.startsWith('{') ? 'a.json' : 'a.yaml', content);
  return 'version' in content
    ? new TextFile('a.yaml', stringify(content, { lineWidth: 0 }))
    : new TextFile('a.json', JSON.stringify(content, null, 2));
}

export const build = (content) =>
  JSON.parse(JSON.stringify(loadDashboards([fileOf(content)])[0].wire));

export const findingsOf = (content) =>
  [...readDashboards([fileOf(content)])].flatMap(
    ({ loaded, findings }) => findings ?? checkDashboard(loaded),
  );

export const faultsOf = (content) =>
  findingsOf(content).filter(({ severity }) => severity !== 'SEVERITY_INFO');

export const widgetsIn = (dashboard) =>
  dashboard.layout.sections.flatMap(({ rows }) => rows.flatMap(({ widgets }) => widgets));
