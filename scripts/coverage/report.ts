export interface Statement {
  file: string;
  line: number;
  ranInProcess: boolean;
  ranInChild: boolean;
}

const hasRun = ({ ranInProcess, ranInChild }: Statement): boolean => ranInProcess || ranInChild;

const folderOf = ({ file }: Statement): string => file.split('/').slice(0, 2).join('/');

function groupBy(
  statements: Statement[],
  keyOf: (statement: Statement) => string,
): [string, Statement[]][] {
  const groups = new Map<string, Statement[]>();
  for (const statement of statements) {
    const group = groups.get(keyOf(statement)) ?? [];
    group.push(statement);
    groups.set(keyOf(statement), group);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}

const row = (name: string, cells: string[]): string =>
  `${name.padEnd(16)}${cells.map((cell) => cell.padStart(12)).join('')}\n`;

function rowFor(name: string, statements: Statement[]): string {
  const share = (counts: (statement: Statement) => boolean): string =>
    `${((100 * statements.filter(counts).length) / statements.length).toFixed(1)}%`;
  return row(name, [
    String(statements.length),
    share(({ ranInProcess }) => ranInProcess),
    share(({ ranInChild }) => ranInChild),
    share(hasRun),
  ]);
}

export function folderTable(statements: Statement[]): string {
  return [
    row('Folder', ['Statements', 'In process', 'In a child', 'Either']),
    ...groupBy(statements, folderOf).map(([folder, group]) => rowFor(folder, group)),
    rowFor('All', statements),
  ].join('');
}

/** For each file, the lines on which a statement that never ran starts. */
export function missedLines(statements: Statement[]): string {
  const missed = statements.filter((statement) => !hasRun(statement));
  return groupBy(missed, ({ file }) => file)
    .map(([file, group]) => `${file}: ${[...new Set(group.map(({ line }) => line))].join(', ')}\n`)
    .join('');
}
