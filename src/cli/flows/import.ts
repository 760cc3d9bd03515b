import { MOST_FOLDER_LEVELS, parsePlacement } from '../../dashboard/placement.js';
import type { Imported } from '../../grafana/import-dashboard.js';
import { importFiles, type Import } from '../../grafana/import-files.js';
import { filesFor, writePlan } from '../../grafana/write-plans.js';
import type { TextFile } from '../../source/files/text-file.js';
import { CxError, FindingsError, UsageError } from '../../source/findings/errors.js';
import { PresentFiles } from '../../workspace/present-files.js';
import { exitWith } from '../output/exit.js';
import { failureText, importText, nextStep, type ImportReport } from '../output/import-text.js';
import type { Output } from '../output/output.js';
import { harmlessYaml } from '../output/plan-output.js';
import type { Session } from '../session.js';
import { askYesOrNo, canAsk } from './prompt.js';

interface ImportFlags {
  out?: string;
  folder?: string;
  strict?: boolean;
  force?: boolean;
}

export async function runImport(
  session: Session,
  inputs: (string | TextFile)[],
  flags: ImportFlags,
): Promise<Output> {
  requireFolder(flags.folder);
  if (/\.jsonc?$/i.test(flags.out ?? ''))
    throw new UsageError('A plan is YAML, and --out names a JSON file.', 'End it in .yaml.');
  const all = [
    ...session.progress.each('Imported', 'dashboards', importFiles(inputs, flags.folder)),
  ];
  for (const { file } of all.filter(({ isUnrelated }) => isUnrelated))
    session.terminal.note(`Passed over ${file}, which is not a Grafana dashboard.`);
  const imports = all.filter(({ isUnrelated }) => !isUnrelated);
  if (imports.length === 0) {
    const help = "Give a dashboard's JSON, or a folder that has some.";
    throw new CxError('invalid', 'no-dashboards', 'Found no Grafana dashboard.', help);
  }
  const plans = imports.flatMap(({ imported }) => imported ?? []);
  const panels = plans.flatMap((plan) => plan.panels);
  if (flags.strict && panels.some(({ grade }) => grade !== 'exact')) exitWith('invalid');
  if (!flags.out || flags.out === '-') return toStdout(session, imports, plans);

  const present = new PresentFiles(flags.out, 'yaml');
  const files = filesFor(plans, flags.out, present);
  const mayReplace = async (file: string): Promise<boolean> =>
    flags.force === true || (canAsk() && askToReplace(session, file));
  const reports: ImportReport[] = [];
  for (const { file, imported, error } of imports) {
    if (!imported) reports.push(failed(session, file, error));
    else {
      const out = files.get(imported.id) ?? '';
      const refusal = await writePlan(out, imported.text, present, mayReplace).catch(asRefusal);
      reports.push(refusal ? failed(session, file, refusal) : reportOf(file, imported, out));
    }
  }
  const written = reports.filter(({ error }) => !error);
  const hints = written.length > 0 ? [nextStep(flags.out)] : [];
  return { data: reports, text: (paint) => importText(written, paint), hints };
}

function requireFolder(folder: string | undefined): void {
  const placement = parsePlacement(folder ?? []);
  if (!('path' in placement) || placement.path.length <= MOST_FOLDER_LEVELS) return;
  const message = `Coralogix has ${MOST_FOLDER_LEVELS} levels of folders, not ${placement.path.length}.`;
  throw new UsageError(message, 'Shorten --folder.');
}

function toStdout(session: Session, imports: Import[], plans: Imported[]): Output {
  const count = new Set(plans.map(({ id }) => id)).size;
  if (count > 1)
    throw new UsageError(`${count} dashboards cannot go to stdout.`, 'Give --out a folder.');
  const [{ file: first = '', error: only } = {}, second] = imports;
  if (only instanceof FindingsError && !second) throw only;
  if (only && !second)
    throw new CxError(only.kind, only.code, `${first}: ${only.message}`, only.help);
  for (const { file, error } of imports) if (error) failed(session, file, error);
  const { file = '', imported } = imports.find((each) => each.imported) ?? {};
  if (!imported) return { raw: '' };
  const summary = importText([reportOf(file, imported)], (_, text) => text);
  return { raw: harmlessYaml(imported.text), notes: [...summary.split('\n'), nextStep('PLAN')] };
}

const reportOf = (
  file: string,
  { name, id, panels, notes }: Imported,
  out?: string,
): ImportReport => ({
  file,
  out,
  name,
  id,
  panels,
  notes,
});

function failed({ terminal }: Session, file: string, error: CxError): ImportReport {
  exitWith(error.kind);
  terminal.note(failureText(file, error));
  return { file, panels: [], notes: [], error: error.toJSON() };
}

function asRefusal(error: unknown): CxError {
  if (error instanceof CxError && error.code !== 'interrupted') return error;
  throw error;
}

const askToReplace = ({ progress }: Session, file: string): Promise<boolean> =>
  progress.pausedFor(() => askYesOrNo(`${file} differs from what was imported. Replace it?`));
