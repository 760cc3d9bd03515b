import { extname, resolve } from 'node:path';
import { dashboardFromJson } from '../dashboard/from-json.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { subDocument, syntaxError, type Document } from '../source/document.js';
import { CxError, FindingsError } from '../source/errors.js';
import { filesUnder, isFolder, readTextFile } from '../source/files.js';
import { toFinding, type Finding } from '../source/finding.js';
import { parseJsonDocument } from '../source/json-document.js';
import { isObject } from '../source/json.js';
import type { TextFile } from '../source/text-file.js';
import { nearest } from '../source/words.js';
import { parseYamlDocuments } from '../source/yaml-document.js';
import { compilePlan } from './compile.js';
import type { Settings } from './reuse/instances.js';

/** One dashboard of the input, or the findings that kept it from being read. */
export type Reading =
  | { file: TextFile; loaded: LoadedDashboard; findings?: never }
  | { file: TextFile; loaded?: never; findings: Finding[] };

const EXTENSIONS = /\.(ya?ml|jsonc?)$/i;
const MENTIONS_DASHBOARD_KEYS = /\b(sections|widgets|layout)["']?\s*:/;

/** Reads any mix of files, folders and text, one file at a time. In a folder, other kinds of file are passed over. */
export function* readDashboards(inputs: (string | TextFile)[], settings: Settings = {}): Generator<Reading> {
  const unused = new Set(Object.keys(settings));
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(resolve(path)).size;
  let count = 0;
  for (const input of inputs) {
    const isListing = typeof input === 'string' && isFolder(input);
    for (const each of isListing ? filesUnder(input, EXTENSIONS) : [input]) {
      if (typeof each === 'string' && !isNew(each)) continue;
      const readings = readFile(typeof each === 'string' ? readTextFile(each) : each, isListing, settings);
      // A plan that cannot be read may be the one that has the parameter.
      for (const { loaded } of readings)
        for (const name of Object.keys(loaded?.settings ?? settings)) unused.delete(name);
      count += readings.length;
      yield* readings;
    }
  }
  if (count === 0) {
    const names = inputs.map((input) => (typeof input === 'string' ? input : input.name)).join(', ');
    const help = 'A plan is YAML with version, name and sections; a dashboard is JSON with name and layout.';
    throw new CxError('invalid', 'no-dashboards', `Found no plan or dashboard in ${names}.`, help);
  }
  const [stray] = unused;
  if (stray)
    throw new CxError(
      'usage',
      'unknown-parameter',
      `No plan has a parameter "${stray}" to set.`,
      'Declare it under params, or leave it out.',
    );
}

/** Every dashboard of the input, or a FindingsError if any cannot be read. */
export const loadDashboards = (inputs: (string | TextFile)[], settings?: Settings): LoadedDashboard[] =>
  allLoaded([...readDashboards(inputs, settings)]);

export function allLoaded(readings: Reading[]): LoadedDashboard[] {
  const findings = readings.flatMap((reading) => reading.findings ?? []);
  if (findings.length > 0)
    throw new FindingsError(
      findings,
      readings.map(({ file }) => file),
    );
  return readings.flatMap(({ loaded }) => loaded ?? []);
}

function readFile(file: TextFile, mayBeUnrelated: boolean, settings: Settings): Reading[] {
  if (mayBeUnrelated && !MENTIONS_DASHBOARD_KEYS.test(file.text)) return [];
  return attempt(file, () => {
    const documents = documentsIn(file);
    if (documents.length === 0 && !mayBeUnrelated) throw notADashboard(file, 'The file is empty.');
    return documents
      .filter(({ value }) => !mayBeUnrelated || isSurelyOurs(value))
      .flatMap((document) => attempt(file, () => load(document, settings).map((loaded) => ({ file, loaded }))));
  });
}

function attempt(file: TextFile, read: () => Reading[]): Reading[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof FindingsError) return [{ file, findings: error.findings }];
    // Parsers recurse, so absurd nesting ends as a stack overflow.
    if (error instanceof RangeError)
      return [{ file, findings: notADashboard(file, 'The file nests too deeply to be read.').findings }];
    throw error;
  }
}

function isJson({ name, text }: TextFile): boolean {
  return EXTENSIONS.test(name) ? /json/i.test(extname(name)) : /^\s*([[{]|\/[/*])/.test(text);
}

function documentsIn(file: TextFile): Document[] {
  if (file.text.trim() === '') return [];
  if (file.garbledAt !== undefined) {
    const span = { start: file.garbledAt, end: file.garbledAt + 1 };
    throw syntaxError(
      file,
      span,
      'This is not UTF-8, and the file does not say what it is.',
      'Save the file as UTF-8.',
    );
  }
  if (file.text.trimStart().startsWith('```'))
    throw notADashboard(file, 'This is inside a Markdown fence; remove the ``` lines.');
  return (isJson(file) ? [parseJsonDocument(file)] : parseYamlDocuments(file)).flatMap((document) =>
    Array.isArray(document.value) && document.value.some(isObject)
      ? document.value.map((item, index) => subDocument(document, `/${index}`, item))
      : [document],
  );
}

function formatOf(value: unknown): 'plan' | 'dashboard' | 'grafana' | undefined {
  if (!isObject(value)) return undefined;
  const body = isObject(value.dashboard) ? value.dashboard : value;
  if (isObject(body.layout)) return 'dashboard';
  if (Array.isArray(body.panels) || 'schemaVersion' in body) return 'grafana';
  // A plan with one mistyped key must still be told from unrelated YAML.
  const marks = ['version', 'name', 'sections'].filter((key) => nearest(key, Object.keys(value), 0.2));
  return marks.includes('sections') && marks.length >= 2 ? 'plan' : undefined;
}

/** Other tools' files have a `layout` or `sections` too. */
function isSurelyOurs(value: unknown): boolean {
  const format = formatOf(value);
  if (!isObject(value) || format === undefined || format === 'grafana') return false;
  // A recipe is read through the plans that use it.
  if ('params' in value && !('name' in value && 'version' in value)) return false;
  const { layout } = isObject(value.dashboard) ? value.dashboard : value;
  if (isObject(layout))
    return (
      Object.keys(layout).length === 0 ||
      Object.keys(layout).some((key) => nearest(key, ['sections', 'rows', 'widgets'], 0.2))
    );
  return (
    value.version === 1 ||
    (Array.isArray(value.sections) &&
      value.sections.some((section) => isObject(section) && ['widgets', 'rows', 'use'].some((key) => key in section)))
  );
}

function load(document: Document, settings: Settings): LoadedDashboard[] {
  const { file, value } = document;
  if (!isObject(value)) throw notADashboard(file, 'This is neither a plan nor a dashboard.');
  const format = formatOf(value);
  if (format === 'grafana') throw notADashboard(file, 'This is a Grafana dashboard, which Coralogix cannot read.');
  const isPlan = isJson(file) ? format === 'plan' && 'version' in value : format !== 'dashboard';
  return isPlan ? compilePlan(document, settings) : [dashboardFromJson(document)];
}

function notADashboard(file: TextFile, message: string): FindingsError {
  const help = 'Give a YAML plan with version, name and sections, or Coralogix JSON with name and layout.';
  const problem = { rule: 'file/format', level: 'error', pointer: '', message, help } as const;
  return new FindingsError([toFinding(problem, () => file.place({ start: 0, end: 1 }))]);
}
