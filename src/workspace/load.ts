import { extname } from 'node:path';
import { dashboardFromJson } from '../dashboard/from-json.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { garbledError, subDocument, type Document } from '../source/documents/document.js';
import { FindingsError } from '../source/findings/errors.js';
import { readTextFile } from '../source/files/files.js';
import { toFinding, type Finding } from '../source/findings/finding.js';
import { parseJsonWithinLimits } from '../source/documents/json-limits.js';
import { isObject } from '../util/json.js';
import { LimitError, LIMITS } from '../source/files/limits.js';
import { TooLargeError } from '../source/files/read-bytes.js';
import { TextFile } from '../source/files/text-file.js';
import { nearest } from '../util/words.js';
import { parseYamlDocuments } from '../source/documents/yaml-document.js';
import { compilePlan } from '../plan/compile.js';
import {
  fileHasOurShape,
  hasOurShape,
  isGrafana,
  isPlanNamedLikeTests,
  mayBeOurs,
  TEST_FILE,
} from './detect.js';
import { EXTENSIONS, inputFiles, InputTally, type InputFile } from './input-files.js';
import {
  dashboardFromResource,
  holdsDashboard,
  isKubernetesResource,
  isOperatorResource,
} from './operator.js';
import { LANGUAGES } from '../plan/query.js';
import { Budget } from '../plan/reuse/budget.js';
import type { Settings } from '../plan/reuse/instances.js';

/** One dashboard of the input, or the findings that kept it from being read. */
export type Reading =
  | { file: TextFile; loaded: LoadedDashboard; findings?: never }
  | { file: TextFile; loaded?: never; findings: Finding[] };

/** Reads any mix of files, folders and text, one file at a time. In a folder, other kinds of file are passed over. */
export function* readDashboards(
  inputs: (string | TextFile)[],
  settings: Settings = {},
  isSkipped: (path: string) => boolean = () => false,
): Generator<Reading> {
  const tally = new InputTally(inputs, settings);
  for (const file of inputFiles(inputs)) {
    if (typeof file.source === 'string' && isSkipped(file.source)) {
      tally.skip(file.source);
      continue;
    }
    const readings = readInputFile(file, settings);
    for (const { loaded } of readings) tally.add(loaded?.settings);
    yield* readings;
  }
  tally.requireAllUsed();
}

export function readInputFile(
  { source, mayBeUnrelated }: InputFile,
  settings: Settings,
): Reading[] {
  return typeof source === 'string'
    ? readPath(source, mayBeUnrelated, settings)
    : readFile(source, mayBeUnrelated, settings);
}

/** Every dashboard of the input, or a FindingsError if any cannot be read. */
export const loadDashboards = (
  inputs: (string | TextFile)[],
  settings?: Settings,
): LoadedDashboard[] => allLoaded([...readDashboards(inputs, settings)]);

/** Reads a file that may be another tool's, as in a folder. A parameter that it lacks is no error. */
export function readIfDashboards(file: string | TextFile, settings: Settings): Reading[] {
  return readInputFile({ source: file, mayBeUnrelated: true }, settings);
}

export function allLoaded(readings: Reading[]): LoadedDashboard[] {
  const findings = readings.flatMap((reading) => reading.findings ?? []);
  if (findings.length > 0) {
    throw new FindingsError(
      findings,
      readings.map(({ file }) => file),
    );
  }
  return readings.flatMap(({ loaded }) => loaded ?? []);
}

function readPath(path: string, mayBeUnrelated: boolean, settings: Settings): Reading[] {
  try {
    return readFile(readTextFile(path), mayBeUnrelated, settings);
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    if (mayBeUnrelated && !fileHasOurShape(path)) return [];
    const file = new TextFile(path, '');
    return [{ file, findings: new LimitError(file, LIMITS.fileBytes).findings }];
  }
}

function readFile(file: TextFile, mayBeUnrelated: boolean, settings: Settings): Reading[] {
  if (mayBeUnrelated && !mayBeOurs(file.text)) return [];
  if (TEST_FILE.test(file.name) && /^tests:/m.test(file.text) && !isPlanNamedLikeTests(file))
    return [];
  let documents: Document[];
  try {
    documents = documentsIn(file);
    if (documents.length === 0 && !mayBeUnrelated) throw notADashboard(file, 'The file is empty.');
  } catch (error) {
    return mayBeUnrelated && error instanceof LimitError && !hasOurShape([file.text])
      ? []
      : [refused(file, error)];
  }
  if (mayBeUnrelated) documents = documents.filter(({ value }) => isSurelyOurs(value));
  documents = withoutOtherResources(documents);
  if (documents.length > LIMITS.documents.most) {
    return [refused(file, new LimitError(file, LIMITS.documents))];
  }
  const budget = new Budget();
  return documents.flatMap((document) => {
    // One plan past a limit spends it for the whole file, and that is said once.
    if (budget.isSpent) return [];
    try {
      return load(document, settings, budget).map((loaded) => ({ file, loaded }));
    } catch (error) {
      return [refused(file, error)];
    }
  });
}

/** A manifest holds other resources too. Grafana's stay only where there is none of ours, to point to the import. */
function withoutOtherResources(documents: Document[]): Document[] {
  const isGrafanaResource = (value: unknown): boolean =>
    isKubernetesResource(value) && isGrafana(value);
  const isWanted = [isOperatorResource, isGrafanaResource].find((test) =>
    documents.some(({ value }) => test(value)),
  );
  if (!isWanted) return documents;
  return documents.filter(({ value }) => isWanted(value) || !isKubernetesResource(value));
}

function refused(file: TextFile, error: unknown): Reading {
  if (error instanceof FindingsError) return { file, findings: error.findings };
  // Blocks of structured queries nest in each other, past what any one value may.
  if (error instanceof RangeError) {
    return { file, findings: new LimitError(file, LIMITS.depth).findings };
  }
  throw error;
}

/** Without an extension to go by, an unquoted first key means YAML. */
function isJson({ name, text }: TextFile): boolean {
  return EXTENSIONS.test(name)
    ? /json/i.test(extname(name))
    : /^\s*(\[|\{(?!\s*[a-z#])|\/[/*])/.test(text);
}

export function documentsIn(file: TextFile): Document[] {
  if (file.text.trim() === '') return [];
  if (file.garbledAt !== undefined) throw garbledError(file);
  if (file.text.trimStart().startsWith('```')) {
    throw notADashboard(file, 'This is inside a Markdown fence.', 'Remove the ``` lines.');
  }
  return (isJson(file) ? [parseJsonWithinLimits(file)] : parseYamlDocuments(file)).flatMap(
    (document) =>
      Array.isArray(document.value) && document.value.some(isObject)
        ? document.value.map((item, index) => subDocument(document, `/${index}`, item))
        : [document],
  );
}

function formatOf(value: unknown): 'plan' | 'dashboard' | 'grafana' | undefined {
  if (!isObject(value)) return undefined;
  if (isGrafana(value)) return 'grafana';
  const body = isObject(value.dashboard) ? value.dashboard : value;
  if (isObject(body.layout)) return 'dashboard';
  // A plan with one mistyped key must still be told from unrelated YAML.
  const marks = ['version', 'name', 'sections'].filter((key) =>
    nearest(key, Object.keys(value), 0.2),
  );
  return marks.includes('sections') && marks.length >= 2 ? 'plan' : undefined;
}

/** Other tools' files have a `layout` or `sections` too. */
function isSurelyOurs(value: unknown): boolean {
  if (isOperatorResource(value)) return holdsDashboard(value);
  const format = formatOf(value);
  if (!isObject(value) || format === 'grafana') return false;
  // A plan whose author left out the sections.
  if (format === undefined) {
    return (
      value.version === 1 &&
      'name' in value &&
      Array.isArray(value.widgets) &&
      value.widgets.some(isOurWidget)
    );
  }
  // A recipe is read through the plans that use it.
  if ('params' in value && !('name' in value && 'version' in value)) return false;
  const { layout } = isObject(value.dashboard) ? value.dashboard : value;
  if (isObject(layout)) {
    return (
      Object.keys(layout).length === 0 ||
      Object.keys(layout).some((key) => nearest(key, ['sections', 'rows', 'widgets'], 0.2))
    );
  }
  return (
    value.version === 1 ||
    (Array.isArray(value.sections) &&
      value.sections.some(
        (section) => isObject(section) && ['widgets', 'rows', 'use'].some((key) => key in section),
      ))
  );
}

const isOurWidget = (widget: unknown): boolean =>
  isObject(widget) && LANGUAGES.some((key) => key in widget);

function load(document: Document, settings: Settings, budget: Budget): LoadedDashboard[] {
  const { file, value } = document;
  if (!isObject(value)) throw notADashboard(file, 'This is neither a plan nor a dashboard.');
  if (isOperatorResource(value)) return [dashboardFromResource(document)];
  const format = formatOf(value);
  if (format === 'grafana') {
    const message = 'This is a Grafana dashboard, which Coralogix cannot read.';
    throw notADashboard(file, message, 'Turn it into a plan with cx dashboards import.');
  }
  const isPlan = isJson(file) ? format === 'plan' && 'version' in value : format !== 'dashboard';
  return isPlan ? compilePlan(document, settings, budget) : [dashboardFromJson(document)];
}

function notADashboard(
  file: TextFile,
  message: string,
  help = 'Give a YAML plan with version, name and sections, or Coralogix JSON with name and layout.',
): FindingsError {
  const problem = { rule: 'file/format', level: 'error', pointer: '', message, help } as const;
  return new FindingsError([toFinding(problem, () => file.place({ start: 0, end: 1 }))]);
}
