import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import type { Stage } from '../ast.js';
import type { Token } from './token.js';

interface Clause {
  words: string[];
  of: string;
  example: string;
  canFollow(stage: Stage): boolean;
}

/** Parts of a command that look like commands themselves. */
const CLAUSES: Clause[] = [
  {
    words: ['last', 'between', 'around', 'timeshifted'],
    of: 'source',
    example: 'source logs last 1h',
    canFollow: (stage) => stage.kind === 'source' && !stage.timeframe,
  },
  {
    words: ['calculate', 'calc'],
    of: 'groupby',
    example: 'groupby key aggregate count()',
    canFollow: (stage) =>
      (stage.kind === 'groupby' || stage.kind === 'multigroupby') && stage.aggregates.length === 0,
  },
];

/** Refuses a `|` that cuts a clause off from its command, as in `source logs | last 1h`. */
export function refuseStrayPipe(previous: Stage | undefined, pipe: Token, next: Token): void {
  const clause = CLAUSES.find(({ words }) => words.includes(next.text));
  if (!clause) return;
  const message = `${next.text} is part of ${clause.of}, not a command.`;
  if (previous && clause.canFollow(previous)) {
    const gap = previous.end === pipe.start ? ' ' : '';
    const fix = replacing({ start: pipe.start, end: next.end }, gap + next.text);
    throw new SyntaxFault(next, message, 'Drop the pipe before it.', fix);
  }
  const help = `Drop the pipe, and move it into ${clause.of}, as in: ${clause.example}`;
  throw new SyntaxFault(next, message, help);
}
