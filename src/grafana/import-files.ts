import { checkDashboard } from '../check/check.js';
import { filesUnder, isFolder, readTextFile } from '../source/files/files.js';
import { LimitError, LIMITS } from '../source/files/limits.js';
import { TooLargeError } from '../source/files/read-bytes.js';
import { TextFile } from '../source/files/text-file.js';
import { CxError } from '../source/findings/errors.js';
import { isError } from '../source/findings/finding.js';
import { EXTENSIONS } from '../workspace/input-files.js';
import { readDashboards } from '../workspace/load.js';
import { idOf, importDashboard, type Imported } from './import-dashboard.js';
import type { GrafanaDashboard } from './model.js';
import { readDashboard } from './read/dashboard.js';
import { valuesIn } from './read/documents.js';
import { dashboardsIn } from './read/wrappers.js';

/** One dashboard of the input, or why a file or a part of one gave none. */
export type Import = { file: string } & (
  | { imported: Imported; error?: never; isUnrelated?: never }
  /** `isUnrelated` is for another kind of file in a folder, which is no fault. */
  | { imported?: never; error: CxError; isUnrelated?: boolean }
);

/** Converts every Grafana dashboard in any mix of files, folders and text. One failure does not stop the rest. */
export function* importFiles(inputs: (string | TextFile)[], folder?: string): Generator<Import> {
  const importer = new Importer(folder);
  for (const input of inputs) {
    const isListing = typeof input === 'string' && isFolder(input);
    for (const each of isListing ? filesUnder(input, EXTENSIONS) : [input])
      yield* importFile(each, isListing, importer);
  }
}

function* importFile(
  input: string | TextFile,
  isListed: boolean,
  importer: Importer,
): Generator<Import> {
  const file = typeof input === 'string' ? input : input.name;
  const found = caught(() =>
    dashboardsIn(valuesIn(typeof input === 'string' ? readWithinLimit(input) : input)),
  );
  if (found instanceof CxError) {
    yield { file, error: found };
    return;
  }
  if (found.length === 0) yield { file, error: notGrafana(), isUnrelated: isListed };
  for (const { json, error } of found) {
    const result = json ? caught(() => importer.import(readDashboard(json))) : error;
    yield result instanceof CxError ? { file, error: result } : { file, imported: result };
  }
}

/** Remembers a run's ids, as Grafana lets two files have one uid, or none. */
class Importer {
  private readonly texts = new Map<string, string>();

  constructor(private readonly folder?: string) {}

  import(dashboard: GrafanaDashboard, copy = 1): Imported {
    const id = copy === 1 ? idOf(dashboard) : idOf(dashboard, dashboard.title, String(copy));
    const imported = importDashboard(dashboard, { id, folder: this.folder });
    if ((this.texts.get(id) ?? imported.text) !== imported.text)
      return this.import(dashboard, copy + 1);
    requireUsable(imported);
    this.texts.set(id, imported.text);
    if (copy === 1) return imported;
    const note =
      'An earlier dashboard of this run has its uid or title, so its id depends on their order.';
    return { ...imported, notes: [...imported.notes, note] };
  }
}

function requireUsable({ name, text }: Imported): void {
  const [reading] = readDashboards([new TextFile('plan.yaml', text)]);
  const findings = reading?.loaded ? checkDashboard(reading.loaded) : reading?.findings;
  const error = findings?.find(isError);
  if (error)
    throw new CxError(
      'invalid',
      'unusable-plan',
      `The plan for "${name}" cannot be used. ${error.message}`,
      error.help,
    );
}

function readWithinLimit(path: string): TextFile {
  try {
    return readTextFile(path);
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    throw new LimitError(new TextFile(path, ''), LIMITS.fileBytes);
  }
}

function caught<T>(work: () => T): T | CxError {
  try {
    return work();
  } catch (error) {
    if (error instanceof CxError) return error;
    throw error;
  }
}

const notGrafana = (): CxError =>
  new CxError(
    'invalid',
    'not-grafana',
    'This is not a Grafana dashboard.',
    "Give a dashboard's JSON, with panels or rows, or a Kubernetes resource that holds it.",
  );
