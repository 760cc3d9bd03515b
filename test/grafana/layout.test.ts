import { expect, it } from 'vitest';
import { grafana, imported, panel, SEVERAL, variable } from '../support/grafana.js';

const POD = variable('pod', 'label_values(up, pod)', { ...SEVERAL, allValue: '.+' });
const at = (title, x, y, rest = {}) =>
  panel('timeseries', 'sum(up{pod="$pod"})', { title, gridPos: { x, y, h: 8, w: 12 }, ...rest });
const row = (title, y, rest = {}) => ({ type: 'row', title, gridPos: { x: 0, y, h: 1 }, ...rest });

function outlineOf(json) {
  return imported(json).plan.sections.map(({ widgets, rows = [{ widgets }], ...section }) => ({
    ...section,
    titles: rows.map((each) => each.widgets.map(({ title }) => title).join()).join(' | '),
  }));
}

it('panels go by their place, under their rows, open or collapsed', () => {
  const panels = [
    row('Closed', 30, { collapsed: true, panels: [at('f', 12, 31), at('e', 0, 31)] }),
    at('d', 0, 17),
    at('c', 12, 9),
    row('Open', 8),
    at('a', 0, 0),
    at('b', 0, 9),
  ];
  expect(outlineOf(grafana(panels, [POD]))).toEqual([
    { titles: 'a' },
    { name: 'Open', titles: 'b,c,d' },
    { name: 'Closed', collapsed: true, titles: 'e,f' },
  ]);
});

it('old rows wrap at twelve columns, and the copies of a repeat are skipped', () => {
  const old = (title, span, rest = {}) => panel('graph', 'up', { title, span, ...rest });
  const rows = [
    { title: 'Hidden title', panels: [old('a', 12), old('b', 6), old('c', '6')] },
    {
      title: 'Shown',
      showTitle: true,
      panels: [old('d', 6), old('copy', 6, { repeatPanelId: 4 })],
    },
    { title: 'Copy', showTitle: true, repeatRowId: 2, panels: [old('e', 6)] },
  ];
  expect(outlineOf({ title: 'Old', schemaVersion: '14', rows })).toEqual([
    { titles: 'a | b,c' },
    { name: 'Shown', titles: 'd' },
  ]);
});

it('a repeated panel gets a section of its own, in which = holds one value', () => {
  const json = grafana(
    [row('Pods', 0), at('each', 0, 1, { repeat: 'pod' }), at('all', 0, 9)],
    [POD],
  );
  expect(outlineOf(json)).toEqual([
    { name: 'Pods', titles: 'all' },
    { name: 'Pods: ${pod}', repeat: 'pod', titles: 'each' },
  ]);
  expect(imported(json).panels.map(({ grade }) => grade)).toEqual(['lossy', 'unconfirmed']);
});

it('v2 gives the plan that the classic schema does', () => {
  const element = (title, hidden) => ({
    kind: 'Panel',
    spec: {
      title,
      vizConfig: {
        kind: 'VizConfig',
        group: 'timeseries',
        spec: { fieldConfig: { defaults: { unit: 's' } } },
      },
      data: {
        spec: {
          queries: ['a{pod=~"$pod"}', 'b'].map((expr, index) => ({
            spec: {
              refId: 'AB'[index],
              hidden: hidden && index > 0,
              query: { group: 'prometheus', spec: { expr } },
            },
          })),
        },
      },
    },
  });
  const grid = (kind, name) => ({ kind, spec: { items: [{ spec: { element: { name } } }] } });
  const query = { group: 'prometheus', spec: { query: POD.query } };
  const variables = [
    { kind: 'QueryVariable', spec: { ...SEVERAL, allValue: '.+', name: 'pod', query } },
  ];
  const rows = [
    { spec: { title: 'Row', repeat: { value: 'pod' }, layout: grid('GridLayout', 'two') } },
  ];
  const tabs = [
    { spec: { title: 'First', variables, layout: grid('AutoGridLayout', 'one') } },
    { spec: { title: 'Second', layout: { kind: 'RowsLayout', spec: { rows } } } },
  ];
  const spec = {
    title: 'Shop',
    timeSettings: { from: 'now-1h', to: 'now' },
    elements: { one: element('one', true), two: element('two', false) },
    layout: { kind: 'TabsLayout', spec: { tabs } },
  };
  const classic = (title, y, hide) =>
    panel('timeseries', ['a{pod=~"$pod"}', { expr: 'b', hide }], {
      title,
      defaults: { unit: 's' },
      gridPos: { y },
    });
  const panels = [
    row('First', 0),
    classic('one', 1, true),
    row('Second / Row', 2, { repeat: 'pod' }),
    classic('two', 3),
  ];
  const resource = { kind: 'Dashboard', metadata: { name: 'shop' }, spec };
  expect(imported(resource).text).toBe(imported(grafana(panels, [POD])).text);
});

it('links, annotations, the range and the refresh carry over, and what does not is named', () => {
  const links = [
    { title: 'Runbook', url: 'https://wiki.example/$pod' },
    { title: 'Other', url: '/d/other' },
    { title: 'Run', url: 'javascript:alert(1)' },
  ];
  const list = [
    { name: 'Built in', builtIn: 1 },
    {
      name: 'Restarts',
      expr: 'changes(up{pod=~"$pod"}[5m]) > 0',
      iconColor: 'dark-red',
      titleFormat: '{{pod}}',
    },
    { name: 'Notes', datasource: '-- Grafana --' },
  ];
  const rest = { links, annotations: { list }, refresh: '10s', time: { from: 'now-1M' } };
  expect(imported(grafana([], [POD], rest)).plan).toMatchObject({
    time: '30d',
    refresh: '1m',
    links: [{ title: 'Runbook', url: 'https://wiki.example/{{pod}}' }],
    annotations: [{ name: 'Restarts', color: 'red', text: '{{pod}}' }],
    assumptions: [
      expect.stringContaining('"Notes" is left out'),
      expect.stringContaining('2 links'),
    ],
  });
});

it('tabs that each have a variable of one name keep them apart', () => {
  const query = { group: 'prometheus', spec: { expr: 'up{env="$env"}' } };
  const spec = { vizConfig: { group: 'stat' }, data: { spec: { queries: [{ spec: { query } }] } } };
  const items = [{ spec: { element: { name: 'up' } } }];
  const tabs = ['prod', 'dev'].map((title) => ({
    spec: {
      title,
      variables: [{ kind: 'CustomVariable', spec: { name: 'env', query: title } }],
      layout: { spec: { items: [{ kind: 'GridLayoutRow', spec: { elements: items } }] } },
    },
  }));
  const { plan, widgets } = imported({ elements: { up: { spec } }, layout: { spec: { tabs } } });
  expect(plan.variables).toEqual({ env: { values: ['prod'] }, env_2: { values: ['dev'] } });
  expect(widgets.map(({ promql }) => promql)).toEqual(['up{env=${env}}', 'up{env=${env_2}}']);
});

it('a row inside a row keeps its panels', () => {
  const inner = row('Inner', 2, { panels: [at('b', 0, 3)] });
  const json = grafana(row('Outer', 0, { panels: [at('a', 0, 1), inner] }), [POD]);
  expect(outlineOf(json).map(({ titles }) => titles)).toEqual(['a', 'b']);
});
