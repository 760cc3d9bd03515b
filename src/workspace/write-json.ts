import { basename, extname, join, resolve } from 'node:path';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { UsageError } from '../source/findings/errors.js';
import { isOneFile, writeFileAtomically } from '../source/files/files.js';

/** Writes built dashboards to one file, or into a folder under their plans' names. Returns the paths. */
export function writeDashboards(dashboards: LoadedDashboard[], out: string): string[] {
  const isFile = isOneFile(out, dashboards.length);
  const paths = isFile ? [out] : fileNames(dashboards).map((name) => join(out, name));
  const sources = new Set(dashboards.map(({ file }) => resolve(file.name)));
  const clash = paths.find((path) => sources.has(resolve(path)));
  if (clash) {
    throw new UsageError(
      `Building would overwrite its own input, ${clash}.`,
      'Give --out another place.',
    );
  }
  dashboards.forEach(({ wire }, index) =>
    writeFileAtomically(paths[index] ?? out, `${JSON.stringify(wire, null, 2)}\n`),
  );
  return paths;
}

function fileNames(dashboards: LoadedDashboard[]): string[] {
  const stems = dashboards.map(({ file }) =>
    basename(file.name, extname(file.name)).replace(/[<>]/g, ''),
  );
  const isShared = (stem: string): boolean =>
    stems.filter((other) => other.toLowerCase() === stem.toLowerCase()).length > 1;
  const taken = new Set<string>();
  return stems.map((stem, index) => {
    const name = isShared(stem)
      ? `${stem}-${dashboards[index]?.dashboard.id?.replace(/[^\w-]/g, '_') ?? index}`
      : stem;
    const isTaken = taken.has(name.toLowerCase());
    taken.add(name.toLowerCase());
    return isTaken ? `${name}-${index}.json` : `${name}.json`;
  });
}
