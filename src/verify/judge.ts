import { applyOverrides, type LoadedDashboard } from '../dashboard/loaded.js';
import type { QuerySite } from '../dashboard/queries.js';
import type { Problem } from '../source/findings/finding.js';
import type { QueryReport, Status } from './report.js';
import type { Verdict } from './verdict.js';

/** A verdict, once the user's `ignore`s have had their say. */
export interface Judgement {
  site: QuerySite;
  report: QueryReport;
  problems: Problem[];
  verdict: Verdict;
}

export function judge(loaded: LoadedDashboard, site: QuerySite, verdict: Verdict): Judgement {
  // A query that the server refuses is not sound, whatever its widget ignores.
  const problems = [...verdict.problems, ...(verdict.findings ?? [])].flatMap((problem) =>
    problem.rule === 'query/refused' ? problem : applyOverrides(loaded, [problem]),
  );
  const warnings = problems.filter(({ level }) => level === 'warning');
  const { status, reason = warnings[0]?.message } = statusOf(verdict, problems);
  const { file, ...position } = loaded.locate(site.pointer);
  const report: QueryReport = {
    file,
    widget: site.owner.title,
    location: site.pointer,
    language: site.language,
    query: site.text,
    sent: verdict.sent,
    status,
    ...(reason && { reason }),
    ...(warnings.length > 0 && { warnings: warnings.length }),
    ...position,
  };
  return { site, report, problems, verdict };
}

function statusOf(
  { data, reason, problems: [ignored] }: Verdict,
  problems: Problem[],
): { status: Status; reason?: string } {
  const error = problems.find(({ level }) => level === 'error');
  if (error)
    return { status: 'fail', reason: [error.message, error.help].filter(Boolean).join(' ') };
  if (data === 'unknown') return { status: 'unchecked', reason };
  // An ignored name does not fail the query, and whatever came back is not that metric's data.
  if (ignored) return { status: 'empty', reason: ignored.message };
  if (data === 'found') return { status: 'pass', reason };
  // A Lucene search's fields are looked up after it has run, and a misspelt one is the better reason.
  const typo = problems.find(({ rule }) => rule === 'dataprime/unknown-field');
  return { status: 'empty', reason: typo?.message ?? reason };
}
