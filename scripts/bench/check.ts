import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { loadDashboards } from '../../src/workspace/load.js';
import { packagePath } from '../../src/util/package.js';
import { TextFile } from '../../src/source/files/text-file.js';
import { compared, CX, measure, sideBySide, type Benchmark, type Measured } from './measure.js';

type Run = () => Promise<Measured>;

const AJV = createRequire(import.meta.url).resolve('ajv-cli/dist/index.js');
/** Stands for a number that differs in every query of every dashboard. */
const SERIAL = '987654321';

/** The example's widgets, repeated to this count. Fixed windows draw notes, as in real dashboards. */
function planOf(count: number): string {
  const text = readFileSync(packagePath('examples/checkout.yaml'), 'utf8')
    .replaceAll('${__rate_interval}', '5m')
    .replace('${__range}', '1h');
  const example = parse(text.replaceAll(/(["'])checkout\1/g, `$1checkout${SERIAL}$1`)) as {
    sections: { widgets: { title: string }[] }[];
  };
  const models = example.sections.flatMap(({ widgets }) => widgets);
  const widgets = Array.from({ length: count }, (_, index) => ({
    ...models[index % models.length],
    title: `W${index}`,
  }));
  return stringify(
    { ...example, sections: [{ name: 'All', widgets }] },
    { aliasDuplicateObjects: false, lineWidth: 0 },
  );
}

const jsonOf = (plan: string): string =>
  JSON.stringify(loadDashboards([new TextFile('a.yaml', plan)])[0]?.wire, null, 2);

let serial = 0;
const distinct = (text: string): string => text.replaceAll(SERIAL, () => String(serial++));

/** Returns the size of one file in KB. */
function writeFleet(folder: string, count: number, plan = planOf(11)): number {
  const model = jsonOf(plan);
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    const text = distinct(model).replace(
      /(?<="id": ")[\w-]{21}(?=")/,
      String(index).padStart(21, 'd'),
    );
    writeFileSync(join(folder, `${index}.json`), text);
  }
  return Math.round(model.length / 1000);
}

const check =
  (folder: string, ...words: string[]) =>
  (): Promise<Measured> =>
    measure(folder, [CX, 'dashboards', 'check', ...words]);

export const checkBesideAjv: Benchmark = async (folder) => {
  const size = writeFleet(join(folder, 'fleet'), 1000);
  // The parser's work is shared among queries that differ only in names and strings. These do not.
  writeFleet(
    join(folder, 'unlike'),
    1000,
    planOf(11).replace(/\[(5m|1h|\$\{__range\})\]/g, `[1${SERIAL}s]`),
  );
  const schema = packagePath('schemas/dashboard.schema.json');
  const ajv = (files: string) => (): Promise<Measured> =>
    measure(folder, [AJV, 'validate', '--strict=false', '-s', schema, '-d', files]);
  const beside = async (ours: Run, theirs: Run, rival = 'ajv-cli'): Promise<string> =>
    compared(...(await sideBySide(ours, theirs, 11)), rival);
  const fleet = check(folder, 'fleet');
  return [
    `1 dashboard of ${size} KB: ${await beside(check(folder, 'fleet/0.json'), ajv('fleet/0.json'))}`,
    `1000 dashboards: ${await beside(fleet, ajv('fleet/*.json'))}`,
    `1000 dashboards, -o json: ${await beside(check(folder, 'fleet', '-o', 'json'), fleet, 'as text')}`,
    `1000 dashboards, no window twice: ${await beside(check(folder, 'unlike'), ajv('unlike/*.json'))}`,
  ];
};

export const checkAtScale: Benchmark = async (folder) => {
  writeFleet(join(folder, 'fleet-10000'), 10_000);
  writeFleet(join(folder, 'fleet-1000'), 1000);
  for (const count of [1000, 100]) {
    writeFileSync(join(folder, `widgets-${count}.yaml`), distinct(planOf(count)));
    writeFileSync(join(folder, `widgets-${count}.json`), distinct(jsonOf(planOf(count))));
  }
  const lines = [];
  for (const path of ['fleet-10000', 'widgets-1000.json', 'widgets-1000.yaml']) {
    const runs = await sideBySide(check(folder, path), check(folder, path.replace('0', '')), 3);
    lines.push(`${path}: ${compared(...runs, 'a tenth of it')}`);
  }
  return lines;
};
