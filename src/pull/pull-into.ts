import { join } from 'node:path';
import { withoutMark } from '../dashboard/mark.js';
import { pullPlan } from './plan/pull-plan.js';
import { CxError } from '../source/findings/errors.js';
import {
  isOneFile,
  isRegularFile,
  readTextFile,
  writeFileAtomically,
} from '../source/files/files.js';
import { asString, type JsonObject } from '../util/json.js';
import type { OnWork } from '../util/progress.js';
import { pulledOver } from './keep/pull-over.js';
import { PresentFiles, sharedFileError } from '../workspace/present-files.js';
import { pathsFor, type Named } from '../workspace/file-names.js';
import { folderNamesOf, type PullSource } from './sources.js';

export type PullFormat = 'yaml' | 'json';

export interface PullResult {
  source: string;
  id?: string;
  name?: string;
  folder?: string;
  file?: string;
  /** `conflict`: the file differs, and was left alone. */
  action: 'create' | 'replace' | 'unchanged' | 'conflict' | 'failed';
  /** What the replaced plan had that the new one lacks, such as a comment on a widget that is gone. */
  notKept?: string[];
  error?: CxError;
}

interface PullOptions {
  out: string;
  format: PullFormat;
  mayReplace: (file: string, notKept: string[]) => Promise<boolean>;
  onPull?: OnWork;
}

type Pulled = Extract<PullSource, { dashboard: JsonObject }>;

/** Throws the source's error if it could not be read. */
export function pulledText({ dashboard, digest, error }: PullSource, format: PullFormat): string {
  if (!dashboard) throw error;
  if (format === 'yaml') return pullPlan(dashboard, digest);
  return `${JSON.stringify(withoutMark(dashboard), null, 2)}\n`;
}

/** Writes to one file, or into a folder that mirrors Coralogix's. One failure does not stop the rest. */
export async function pullInto(sources: PullSource[], options: PullOptions): Promise<PullResult[]> {
  const { out, format } = options;
  const isFile = isOneFile(out, sources.length);
  const present = new PresentFiles(out, format);
  const homeless = sources.flatMap(({ dashboard }) =>
    dashboard && !present.fileOf(dashboard) ? [dashboard] : [],
  );
  const paths = pathsFor(homeless.map(namesOf), present.stems());
  const results: PullResult[] = [];
  for (const [pulled, done] of sources.map((each) => [each, options.onPull?.()] as const)) {
    done?.();
    const { label: source, dashboard, error } = pulled;
    if (!dashboard) {
      results.push({ source, action: 'failed', error });
      continue;
    }
    const file = isFile
      ? out
      : (present.fileOf(dashboard) ?? join(out, `${paths.shift()}.${format}`));
    const { id, name, folder } = namesOf(dashboard);
    results.push({
      source,
      id,
      name,
      folder: folder?.join('/'),
      file,
      ...(present.isShared(file) ? leftShared(file) : await write(pulled, file, options)),
    });
  }
  return results;
}

const namesOf = (dashboard: JsonObject): Named => ({
  id: asString(dashboard.id),
  name: asString(dashboard.name),
  folder: folderNamesOf(dashboard),
});

function leftShared(file: string): Pick<PullResult, 'action' | 'error'> {
  const help = 'Copy in the change that cx dashboards diff shows, or pull to another file.';
  return { action: 'conflict', error: sharedFileError(file, help) };
}

async function write(
  pulled: Pulled,
  file: string,
  { format, mayReplace }: PullOptions,
): Promise<Pick<PullResult, 'action' | 'notKept' | 'error'>> {
  try {
    const fresh = pulledText(pulled, format);
    const present = isRegularFile(file) ? readTextFile(file) : undefined;
    const { text, notKept } =
      present && format === 'yaml' ? pulledOver(present, fresh) : { text: fresh, notKept: [] };
    // Git may have checked the file out with other line ends.
    const isSame = present?.text === text || present?.text.replaceAll('\r\n', '\n') === text;
    if (isSame) return { action: 'unchanged' };
    if (present !== undefined && !(await mayReplace(file, notKept))) {
      const message = `${file} differs from what was pulled, and was left alone.`;
      const loss = notKept.length > 0 ? ` That would not keep ${notKept.join('; ')}` : '';
      return {
        action: 'conflict',
        error: new CxError('invalid', 'file-differs', message, `Add --force to replace it.${loss}`),
      };
    }
    writeFileAtomically(file, text);
    return {
      action: present === undefined ? 'create' : 'replace',
      ...(notKept.length > 0 && { notKept }),
    };
  } catch (error) {
    if (error instanceof CxError && error.code !== 'interrupted')
      return { action: 'failed', error };
    throw error;
  }
}
