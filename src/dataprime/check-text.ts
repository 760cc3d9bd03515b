import { toFinding, type Finding } from '../source/finding.js';
import { TextFile } from '../source/text-file.js';
import { analyzeDataprime } from './analyze.js';
import { analyzeDpxl, isDpxl } from './dpxl.js';

/** The findings on a query that stands alone, as a file of its own. */
export function checkQueryText(query: string): { file: TextFile; findings: Finding[] } {
  const file = new TextFile('query', query);
  const { diagnostics } = isDpxl(query) ? analyzeDpxl(query) : analyzeDataprime(query);
  const findings = diagnostics.map(({ span, ...rest }) =>
    toFinding(
      { ...rest, pointer: '' },
      () => file.place(span),
      () => rest.fix && file.fix(rest.fix),
    ),
  );
  return { file, findings };
}
