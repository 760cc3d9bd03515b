import type { Tenant } from '../../tenant/tenant.js';
import { CxError } from '../../source/findings/errors.js';
import { jsonText } from '../output/encode.js';
import { exitWith } from '../output/exit.js';
import { errorText } from '../output/report-error.js';
import type { Session } from '../session.js';
import { printResult } from '../output/spill.js';
import { tableText, type Columns, type TableRow } from '../output/table.js';

export interface Answer<T> {
  /** Set only when several profiles were asked. */
  profile?: string;
  value: T;
}

interface Manner {
  /** For commands that may prompt. */
  inTurn?: boolean;
  /** Coralogix's cx succeeds if any profile does. Our own commands need them all. */
  needsAll?: boolean;
}

/** Does the same work on each selected profile. */
export async function onProfiles<T>(
  session: Session,
  work: (tenant: Tenant) => Promise<T>,
  manner: Manner = {},
): Promise<Answer<T>[]> {
  const names = session.profiles();
  const [only] = names;
  if (only !== undefined && names.length === 1)
    return [{ value: await work(session.tenant(only)) }];

  const failures: CxError[] = [];
  async function attempt(profile: string): Promise<Answer<T>[]> {
    try {
      return [{ profile, value: await work(session.tenant(profile)) }];
    } catch (error) {
      if (!(error instanceof CxError) || error.code === 'interrupted') throw error;
      failures.push(error);
      session.terminal.explain(
        errorText(error, session.terminal, `error from profile '${profile}'`),
      );
      if (manner.needsAll) exitWith(error.kind);
      return [];
    }
  }
  const answers: Answer<T>[] = [];
  if (manner.inTurn) for (const name of names) answers.push(...(await attempt(name)));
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
export const flatRows = <T extends object>(answers: Answer<T[]>[]): (T & { profile?: string })[] =>
  answers.flatMap(({ profile, value }) =>
    value.map((row) => (profile === undefined ? row : { ...row, profile })),
  );

export async function printRows(
  session: Session,
  fetch: (tenant: Tenant) => Promise<object[]>,
  columns: Columns,
): Promise<void> {
  const rows = flatRows(await onProfiles(session, fetch)) as TableRow[];
  const hasProfiles = rows.some((row) => 'profile' in row);
  printResult(session, rows, rows.length, () =>
    tableText(rows, { ...(hasProfiles && { Profile: 'profile' }), ...columns }, session.terminal),
  );
  if (rows.length === 0 && session.format === 'text') session.terminal.note('Nothing found.');
}

/** One object for each profile that answered, and a bare one if just one did. */
export function objectsOf(answers: Answer<object>[]): object {
  const objects = answers.map(({ profile, value }) =>
    profile === undefined ? value : { ...value, _profile: profile },
  );
  return objects.length === 1 && objects[0] ? objects[0] : objects;
}

/** For data whose text form is its JSON. */
export function printDocument(session: Session, data: unknown): void {
  if (session.format === 'text') session.terminal.write(jsonText(data));
  else session.print(data);
}
