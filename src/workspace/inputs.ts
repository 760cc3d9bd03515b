import { Configs } from './config.js';
import { applyOverrides, findingIn, type LoadedDashboard } from '../dashboard/loaded.js';
import { allLoaded, readDashboards, type Reading } from './load.js';
import type { Settings } from '../plan/reuse/instances.js';
import type { Finding } from '../source/findings/finding.js';
import type { TextFile } from '../source/files/text-file.js';

/** Reads files, folders and text, each dashboard with the settings of its cx.yaml. */
export function* readInputs(
  inputs: (string | TextFile)[],
  settings: Settings = {},
): Generator<Reading> {
  const configs = new Configs();
  for (const reading of readDashboards(inputs, settings)) yield configured(reading, configs);
}

/** The same, or a FindingsError if any dashboard cannot be read. */
export const loadInputs = (inputs: (string | TextFile)[], settings?: Settings): LoadedDashboard[] =>
  allLoaded([...readInputs(inputs, settings)]);

export const configured = (reading: Reading, configs: Configs): Reading =>
  reading.loaded ? { file: reading.file, loaded: configs.applyTo(reading.loaded) } : reading;

/** The id that no other dashboard of a run may have. A resource may have been built from the plan beside it. */
export const uniqueIdOf = ({
  dashboard,
  isOperatorResource,
}: LoadedDashboard): string | undefined => (isOperatorResource ? undefined : dashboard.id);

/** Remembers the ids of a run's dashboards, to find one that comes twice. */
export class SeenIds {
  private readonly files = new Map<string, string>();

  /** Gives the name of the file that had this id first, if another dashboard had it. */
  add(id: string | undefined, name: string): string | undefined {
    if (id === undefined) return undefined;
    const first = this.files.get(id);
    this.files.set(id, first ?? name);
    return first;
  }

  findingsFor(loaded: LoadedDashboard): Finding[] {
    return duplicateId(loaded, this.add(uniqueIdOf(loaded), loaded.file.name));
  }
}

export function duplicateId(loaded: LoadedDashboard, first: string | undefined): Finding[] {
  if (first === undefined) return [];
  const message = `The id ${loaded.dashboard.id} is also that of a dashboard in ${first}.`;
  const help = 'Give each dashboard an id of its own, or a name of its own if the id is derived.';
  return applyOverrides(loaded, [
    { rule: 'file/duplicate-id', level: 'error', pointer: '/id', message, help },
  ]).map((problem) => findingIn(loaded, problem));
}
