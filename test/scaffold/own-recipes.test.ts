import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../support/cx.js';
import { snapshotOf } from '../support/snapshots.js';

const widget = (title, promql) => ({ title, type: 'lineChart', promql });

const MAILER = {
  description: 'Our mailer.',
  params: { match: {}, by: [] },
  scaffold: {
    when: ['mailer_(outbox|pending)'],
    rank: 90,
    primary: true,
    replaces: ['process'],
    covers: 'mailer_.*',
    spellings: { mailer_outbox: 'mailer_pending', mailer_send_seconds: 'mailer_send_s' },
    with: { by: { label: 'relay' } },
    widgets: { Quota: { ifActive: 'mailer_quota' }, 'By relay': { if: 'by' } },
    assumptions: [{ unless: 'by', text: 'There is one relay.' }],
  },
  sections: [
    {
      name: 'Mail',
      widgets: [
        widget('Outbox', 'sum(mailer_outbox{$(match)})'),
        widget('By relay', 'sum by ($(by)) (mailer_outbox{$(match)})'),
        widget('Urgent', 'sum(mailer_outbox{$(match), class="urgent"})'),
        widget('Sends', 'sum(rate(mailer_send_seconds_count{$(match)}[${__rate_interval}]))'),
        widget('Quota', 'max(mailer_quota{$(match)})'),
        widget('Absent', 'max(mailer_bounces{$(match)})'),
      ],
    },
  ],
};

async function scaffold(metrics, recipe = MAILER) {
  const files = {
    'cx.yaml': 'recipes: ours',
    'ours/mailer.yaml': recipe,
    't.json': snapshotOf(metrics),
  };
  return workspace(files).cx('dashboards scaffold --telemetry t.json --yes --out -');
}

const queriesIn = ({ stdout }) =>
  Object.fromEntries(
    parse(stdout).sections.flatMap(({ widgets }) =>
      widgets.map(({ title, promql }) => [title, promql]),
    ),
  );

describe("a team's recipe", () => {
  it('is fitted to the spellings, labels and values that the service has', async () => {
    const result = await scaffold([
      { name: 'mailer_pending', labels: { class: ['bulk'] } },
      { name: 'mailer_send_s', type: 'summary', match: { app: 'mail' } },
      { name: 'mailer_quota', idle: true },
      { name: 'mailer_trivia' },
      { name: 'process_resident_memory_bytes' },
    ]);
    expect(queriesIn(result)).toEqual({
      Up: expect.any(String),
      Outbox: 'sum(mailer_pending{job="api"})',
      Sends: 'sum(rate(mailer_send_s_count{app="mail"}[${__rate_interval}]))',
    });
    expect(parse(result.stdout).assumptions).toContain('There is one relay.');
  });

  it('gives the widgets that depend on a label or a value once they are there', async () => {
    const result = await scaffold([
      { name: 'mailer_outbox', labels: { class: ['urgent'], relay: ['a', 'b'] } },
      { name: 'mailer_quota' },
    ]);
    expect(queriesIn(result)).toMatchObject({
      'By relay': 'sum by (relay) (mailer_outbox{job="api"})',
      Urgent: 'sum(mailer_outbox{job="api", class="urgent"})',
      Quota: 'max(mailer_quota{job="api"})',
    });
  });

  it('replaces nothing where it does not apply', async () => {
    expect(queriesIn(await scaffold([{ name: 'process_resident_memory_bytes' }]))).toHaveProperty(
      'Memory',
    );
  });

  it.each([
    [{ when: ['mailer_('] }, /mailer.yaml:\d+[^]*not a regex/],
    [{ replaces: ['proces'] }, /no recipe "proces"[^]*Did you mean process\?/],
    [{ with: { bye: { label: 'x' } } }, /no parameter "bye"/],
    [{ rang: 1 }, /Unknown key "rang"/],
    [{ like: 'mailer' }, /like each other/],
  ])('with %j is refused at its line', async (change, message) => {
    const { code, stderr } = await scaffold([{ name: 'up' }], {
      ...MAILER,
      scaffold: { ...MAILER.scaffold, ...change },
    });
    expect(stderr).toMatch(message);
    expect(code).toBe(1);
  });
});
