import { GRADES } from '../../grafana/grades.js';
import type { PanelReport } from '../../grafana/import-dashboard.js';
import { FindingsError, type CxError, type ErrorReport } from '../../source/findings/errors.js';
import { addToGroup } from '../../util/collections.js';
import { plural, shellWord } from '../../util/words.js';
import { oneLine, type Paint } from './terminal.js';

export interface ImportReport {
  file: string;
  /** The plan that was written. */
  out?: string;
  name?: string;
  id?: string;
  panels: PanelReport[];
  /** What was lost outside the panels. */
  notes: string[];
  error?: ErrorReport;
}

const MOST_TITLES = 3;

/** One dashboard gets its reasons. Several get a line each, as the plans have the reasons too. */
export function importText(reports: ImportReport[], paint: Paint): string {
  const lines = reports.map(({ file, out, panels }) =>
    oneLine(`${file}${out ? ` → ${out}` : ''}: ${tally(panels)}`),
  );
  const [only, second] = reports;
  if (!only) return '';
  if (!second) return [paint('bold', lines.join()), ...reasons(only)].join('\n');
  const total = `${plural(reports.length, 'dashboard')}, ${tally(reports.flatMap(({ panels }) => panels))}`;
  return [...lines, '', paint('bold', total), 'The reasons are comments in the plans.'].join('\n');
}

function tally(panels: PanelReport[]): string {
  const counts = GRADES.flatMap((grade) => {
    const count = panels.filter((panel) => panel.grade === grade).length;
    return count > 0 ? [`${count} ${grade === 'none' ? 'not converted' : grade}`] : [];
  });
  return plural(panels.length, 'panel') + (counts.length > 0 ? ` (${counts.join(', ')})` : '');
}

/** Each reason once, with the panels that it holds for, from the worst. */
function reasons({ panels, notes }: ImportReport): string[] {
  const titles = new Map<string, string[]>();
  const worstFirst = panels.toSorted((a, b) => GRADES.indexOf(b.grade) - GRADES.indexOf(a.grade));
  for (const panel of worstFirst)
    for (const note of panel.notes) addToGroup(titles, note, `"${panel.widgets[0] ?? ''}"`);
  const ofPanels = [...titles].flatMap(([note, all]) => {
    const more = all.length > MOST_TITLES ? ` and ${all.length - MOST_TITLES} more` : '';
    return [`  ${oneLine(note)}`, `    ${oneLine(all.slice(0, MOST_TITLES).join(', '))}${more}`];
  });
  const others = notes.filter((note) => !titles.has(note));
  return [...ofPanels, ...others.map((note) => `  ${oneLine(note)}`)];
}

export function failureText(file: string, error: CxError): string {
  // A finding's message starts with its place.
  const lead = error instanceof FindingsError ? '' : `${file}: `;
  return [`Could not import ${lead}${error.message}`, error.help].filter(Boolean).join(' ');
}

export const nextStep = (plans: string): string =>
  `Next, cx dashboards verify ${shellWord(plans)} finds the metrics and fields that have other names in Coralogix.`;
