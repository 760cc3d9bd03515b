import type { Tenant } from '../../tenant/tenant.js';
import { CxError } from '../../source/findings/errors.js';
import { exitWith } from '../output/exit.js';
import { errorText } from '../output/report-error.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';
import { tableText, type Columns, type TableRow } from '../output/table.js';

export interface ProfileResult<T> {
  /** Set only when several profiles were asked. */
  profile?: string;
  value: T;
}

interface ProfileOptions {
  /** For commands that may prompt. */
  inTurn?: boolean;
  /** Coralogix's cx succeeds if any profile does. Our own commands need them all. */
  needsAll?: boolean;
}

/** Does the same work on each selected profile. */
export async function onProfiles<T>(
  session: Session,
  work: (tenant: Tenant) => Promise<T>,
  options: ProfileOptions = {},
): Promise<ProfileResult<T>[]> {
  const names = session.profiles();
  const [only] = names;
  if (only !== undefined && names.length === 1)
    return [{ value: await work(session.tenant(only)) }];

  const failures: CxError[] = [];
  async function attempt(profile: string): Promise<ProfileResult<T>[]> {
    try {
      return [{ profile, value: await work(session.tenant(profile)) }];
    } catch (error) {
      if (!(error instanceof CxError) || error.code === 'interrupted') throw error;
      failures.push(error);
      session.terminal.explain(
        errorText(error, session.terminal, `error from profile '${profile}'`),
      );
      if (options.needsAll) exitWith(error.kind);
      return [];
    }
  }
  const answers: ProfileResult<T>[] = [];
  if (options.inTurn) for (const name of names) answers.push(...(await attempt(name)));
  else answers.push(...(await Promise.all(names.map(attempt))).flat());
  if (answers.length > 0) return answers;
  const kind = failures.every((error) => error.kind === 'unavailable') ? 'unavailable' : 'invalid';
  throw new CxError(
    kind,
    'all-profiles-failed',
    `All ${names.length} profiles failed. The first said: ${failures[0]?.message}`,
    failures[0]?.help,
  );
}

/** One flat list; with several profiles, each row says whose it is. */
export function flatRows<T, Row extends object>(
  results: ProfileResult<T>[],
  rowsOf: (value: T) => Row[],
): (Row & { profile?: string })[] {
  return results.flatMap(({ profile, value }) =>
    rowsOf(value).map((row) => (profile === undefined ? row : { ...row, profile })),
  );
}

/** Does work that gives rows on each selected profile, and joins them. */
export async function rowsOnProfiles<Row extends object>(
  session: Session,
  work: (tenant: Tenant) => Promise<Row[]>,
  options?: ProfileOptions,
): Promise<(Row & { profile?: string })[]> {
  return flatRows(await onProfiles(session, work, options), (rows) => rows);
}

/** The rows of each selected profile, which people get as a table. */
export async function tableOnProfiles(
  session: Session,
  fetch: (tenant: Tenant) => Promise<object[]>,
  columns: Columns,
): Promise<Output> {
  const rows = (await rowsOnProfiles(session, fetch)) as TableRow[];
  const hasProfiles = rows.some((row) => 'profile' in row);
  const shown = hasProfiles ? { Profile: 'profile', ...columns } : columns;
  return {
    data: rows,
    rowCount: rows.length,
    text: (paint) => tableText(rows, shown, paint),
    hints: rows.length === 0 ? ['Nothing found.'] : [],
  };
}

/** One object for each profile that answered, and a bare one if just one did. */
export function objectsOf(answers: ProfileResult<object>[]): object {
  const objects = answers.map(({ profile, value }) =>
    profile === undefined ? value : { ...value, _profile: profile },
  );
  return objects.length === 1 && objects[0] ? objects[0] : objects;
}
