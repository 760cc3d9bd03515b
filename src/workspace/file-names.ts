import { join } from 'node:path';

export interface Named {
  id?: string;
  name?: string;
  folder?: string[];
}

/** In characters; at four bytes each, a name with an id after it still fits in 255. */
const LONGEST_STEM = 50;
/** The name of cx.yaml, and Windows's devices. */
const RESERVED = /^(cx|con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * A relative path for each dashboard, without extension. Those that would share one each get their id after it, as does
 * one whose path is among the `occupied`.
 */
export function pathsFor(dashboards: Named[], occupied: string[]): string[] {
  const stems = dashboards.map(({ folder = [], name = '' }) =>
    join(...[...folder, name].map(safeName)),
  );
  const taken = new Set(occupied.map((path) => path.toLowerCase()));
  return stems.map((stem, index) => {
    const id = dashboards[index]?.id?.replace(/[^\w-]/g, '_').slice(0, 21);
    const base =
      id && (taken.has(stem) || stems.indexOf(stem) !== stems.lastIndexOf(stem))
        ? `${stem}-${id}`
        : stem;
    let path = base;
    for (let count = 2; taken.has(path.toLowerCase()); count++) path = `${base}-${count}`;
    taken.add(path.toLowerCase());
    return path;
  });
}

function safeName(name: string): string {
  const words = name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  const stem =
    Array.from(words).slice(0, LONGEST_STEM).join('').replace(/^-|-$/g, '') || 'untitled';
  return RESERVED.test(stem) ? `${stem}_` : stem;
}
