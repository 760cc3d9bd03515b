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
  for (const reading of readDashboards(inputs, settings)) {
    yield reading.loaded ? { ...reading, loaded: configs.applyTo(reading.loaded) } : reading;
  }
}

/** The same, or a FindingsError if any dashboard cannot be read. */
export const loadInputs = (inputs: (string | TextFile)[], settings?: Settings): LoadedDashboard[] =>
  allLoaded([...readInputs(inputs, settings)]);

/** Remembers the ids of a run's dashboards, to find one that comes twice. */
export class SeenIds {
  private readonly files = new Map<string, string>();

  findingsFor(loaded: LoadedDashboard): Finding[] {
    const { id } = loaded.dashboard;
    // A resource may have been built from the plan beside it.
    if (id === undefined || loaded.isOperatorResource) return [];
    const first = this.files.get(id);
    this.files.set(id, first ?? loaded.file.name);
    if (first === undefined) return [];
    const message = `The id ${id} is also that of a dashboard in ${first}.`;
    const help = 'Give each dashboard an id of its own, or a name of its own if the id is derived.';
    return applyOverrides(loaded, [
      { rule: 'file/duplicate-id', level: 'error', pointer: '/id', message, help },
    ]).map((problem) => findingIn(loaded, problem));
  }
}
