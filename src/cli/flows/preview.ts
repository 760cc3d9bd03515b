import { statSync } from 'node:fs';
import { checkDashboard } from '../../check/check.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import { loadInputs } from '../../workspace/inputs.js';
import { EXTENSIONS } from '../../workspace/input-files.js';
import { previewDashboard } from '../../preview/preview-dashboard.js';
import { servePreview, type Draft } from '../../preview/server.js';
import { CxError, UsageError, FindingsError, messageOf } from '../../source/findings/errors.js';
import { filesUnder, isFolder, writeFileAtomically } from '../../source/files/files.js';
import { isError, type Finding } from '../../source/findings/finding.js';
import type { TextFile } from '../../source/files/text-file.js';
import { plural } from '../../util/words.js';
import type { ViewerOptions } from '../../viewer/viewer.js';
import { requireKnownVariables } from '../../verify/verify.js';
import { exitWith } from '../output/exit.js';
import { findingsText } from '../output/findings-text.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';
import { oneLine } from '../output/terminal.js';
import { untilStopped } from './until-stopped.js';

interface Inputs {
  files: (string | TextFile)[];
  settings: Record<string, string>;
}

export async function writePreview(
  session: Session,
  inputs: Inputs,
  out: string,
  options: ViewerOptions,
): Promise<Output> {
  const loaded = loadOne(inputs);
  requireKnownVariables([loaded], options.variables ?? {});
  if (identityOf(out) === identityOf(loaded.file.name)) {
    throw new UsageError(`--out would overwrite ${out}, the input.`, 'Name an .html file.');
  }
  session.terminal.status('Running the queries.');
  const { client } = session.onlyTenant();
  const { html, widgets, drawn, undrawn } = await previewDashboard(client, loaded, {
    ...options,
    formatErrors: (errors) => unpainted(errors, [loaded.file]),
  });
  writeFileAtomically(out, html);

  for (const { widget, status, reason } of undrawn)
    session.terminal.note(`${status}: ${widget}: ${oneLine(reason)}`);
  if (undrawn.some(({ status }) => status === 'unchecked')) exitWith('unavailable');
  return {
    data: { file: out, undrawn },
    text: () => `Wrote ${out}, with ${drawn} of ${plural(widgets, 'widget')} drawn.`,
  };
}

export async function serveUntilStopped(
  session: Session,
  inputs: Inputs,
  port: number,
  options: ViewerOptions,
): Promise<void> {
  // A file that is broken may be fixed while we serve, but a wrong path or flag cannot.
  const first = loadOrFindings(inputs);
  if (!(first instanceof FindingsError)) requireKnownVariables([first], options.variables ?? {});
  const source = { read: () => draftOf(inputs), revision: () => revisionOf(inputs) };
  const server = await servePreview(port, session.onlyTenant().client, source, options);
  const { url } = server;
  const stopped = untilStopped();
  session.printer.print({
    data: { url },
    isOneLine: true,
    text: () => `The preview is at ${url}`,
    notes: ['It reloads when you save. Stop it with Ctrl-C.'],
  });
  await stopped;
  await server.close();
}

function loadOne(inputs: Inputs): LoadedDashboard {
  const [loaded, ...others] = loadInputs(inputs.files, inputs.settings);
  if (loaded && others.length === 0) return loaded;
  const message = `A preview draws one dashboard, and the input holds ${others.length + 1}.`;
  throw new CxError(
    'invalid',
    'several-dashboards',
    message,
    'Name a file that holds one, or choose one with --set.',
  );
}

function loadOrFindings(inputs: Inputs): LoadedDashboard | FindingsError {
  try {
    return loadOne(inputs);
  } catch (error) {
    if (error instanceof FindingsError) return error;
    throw error;
  }
}

function draftOf(inputs: Inputs): Draft {
  const read = loadOrFindings(inputs);
  return read instanceof FindingsError
    ? { findings: unpainted(read.findings, read.files) }
    : { dashboard: read.dashboard, findings: errorsIn(read) };
}

const unpainted = (findings: Finding[], files: TextFile[]): string =>
  findingsText(findings, files, (_, text) => text).trim();

const errorsIn = (loaded: LoadedDashboard): string =>
  unpainted(checkDashboard(loaded).filter(isError), [loaded.file]);

/** Asking by name, where a watcher holds on to one file, also follows editors that save by renaming. */
function revisionOf(inputs: Inputs): string {
  return inputs.files
    .filter((input) => typeof input === 'string')
    .flatMap((path) => (isFolder(path) ? filesUnder(path, EXTENSIONS) : [path]))
    .map(identityOf)
    .join(' ');
}

function identityOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return [ino, size, ctimeMs].join('-');
  } catch (error) {
    return messageOf(error);
  }
}
