import type { Diagnostic } from '../source/findings/diagnostic.js';
import { toFinding, type Finding } from '../source/findings/finding.js';
import { TextFile } from '../source/files/text-file.js';
import { analyzeDataprime } from './analyze.js';
import { analyzeDpxl, isDpxl } from './dpxl.js';

/** A query that stands alone is a file of its own. */
interface Checked {
  file: TextFile;
  findings: Finding[];
}

export function checkQueryText(query: string): Checked {
  return asFindings(
    query,
    (isDpxl(query) ? analyzeDpxl(query) : analyzeDataprime(query)).diagnostics,
  );
}

export function asFindings(query: string, diagnostics: Diagnostic[]): Checked {
  const file = new TextFile('query', query);
  const findings = diagnostics.map(({ span, ...rest }) =>
    toFinding(
      { ...rest, pointer: '' },
      () => file.place(span),
      () => rest.fix && file.fix(rest.fix),
    ),
  );
  return { file, findings };
}
