import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import { nearest } from '../../util/words.js';
import type { Query, Stage, StageBody, Word } from '../ast.js';
import { commandNamed, COMMANDS } from '../commands.js';
import type { Cursor } from './cursor.js';
import type { Token } from './token.js';
import { adviceFor, FOREIGN_COMMANDS, isForeignOperator } from './foreign.js';
import { readStage } from './stages.js';
import { refuseStrayPipe } from './stray-pipe.js';

const ENDS = ['|', '|)', ')', ''];
const TYPO_TOLERANCE = 0.25;
const MAX_STAGES = 500;

export function pipeline(cursor: Cursor): Query {
  return cursor.nested(() => {
    const stages = [stage(cursor, true)];
    for (let pipe = cursor.take('|'); pipe; pipe = cursor.take('|')) {
      refuseStrayPipe(stages.at(-1), pipe, cursor.peek());
      if (stages.push(stage(cursor, false)) > MAX_STAGES) {
        throw new SyntaxFault(
          pipe,
          `The query has more than the limit of ${MAX_STAGES} stages.`,
          'Combine some.',
        );
      }
    }
    return { stages };
  });
}

function stage(cursor: Cursor, isFirst: boolean): Stage {
  const command = commandWord(cursor);
  cursor.startStage();
  const known = commandNamed(command.text.toLowerCase().replace(/\s+/, ' '));
  if (known?.name === 'source' && !isFirst) {
    throw new SyntaxFault(
      command,
      'source can only start a query.',
      'Put it first, or add another with union (| source ... |).',
    );
  }
  if (known && command.text !== command.text.toLowerCase()) {
    const lower = command.text.toLowerCase();
    cursor.warn(
      command,
      'A command in capitals may be refused.',
      `Write ${lower}.`,
      replacing(command, lower),
    );
  }
  const body = known ? readStage(cursor, known, command) : unknownStage(cursor, command);
  if (!cursor.at(...ENDS)) cursor.fail('"|" or the end of the query', known?.syntax);
  return Object.assign(body, { command, start: command.start, end: cursor.position });
}

function commandWord(cursor: Cursor): Word {
  const token = cursor.peek();
  if (token.kind === 'word') {
    cursor.next();
    if (/^(order|sort|group)$/i.test(token.text) && /^by$/i.test(cursor.peek().text)) cursor.next();
    return { text: cursor.slice(cursor.spanFrom(token)), start: token.start, end: cursor.position };
  }
  if (token.kind === 'root' || token.text === '!' || token.text === '(') {
    throw withoutCommand(token);
  }
  return cursor.fail('a command', 'source logs | filter condition | count');
}

const withoutCommand = (token: Token | Word): SyntaxFault =>
  new SyntaxFault(
    token,
    'A stage starts with a command.',
    'Write filter before a condition, and || for "or".',
  );

/** The language is still growing, so a word is an error only with evidence that it is a slip. */
function unknownStage(cursor: Cursor, command: Word): StageBody {
  const message = `DataPrime has no command "${command.text}".`;
  if (/^group\s+by$/i.test(command.text)) {
    throw new SyntaxFault(command, message, 'Write groupby.', replacing(command, 'groupby'));
  }
  const next = cursor.peek();
  const foreign = own(FOREIGN_COMMANDS, command.text.toLowerCase());
  if (foreign) {
    const { help, rename } = adviceFor(foreign);
    // Splunk's `fields - a` and `sort - a` mean something else.
    throw new SyntaxFault(
      command,
      message,
      help,
      rename && next.text !== '-' ? replacing(command, rename) : undefined,
    );
  }
  const meant = nearest(
    command.text,
    COMMANDS.map(({ name }) => name),
    TYPO_TOLERANCE,
  );
  if (meant) throw new SyntaxFault(command, message, `Did you mean ${meant}?`);
  if (command.text === 'logs' || command.text === 'spans') {
    throw new SyntaxFault(
      command,
      message,
      `Write source ${command.text}.`,
      replacing(command, `source ${command.text}`),
    );
  }
  if (
    isForeignOperator(next) ||
    (next.kind === 'symbol' && ![...ENDS, '(', '(|'].includes(next.text))
  ) {
    throw withoutCommand(command);
  }

  for (let depth = 0; cursor.peek().kind !== 'end' && (depth > 0 || !cursor.at(...ENDS));) {
    const { text } = cursor.next();
    if (text === '(' || text === '(|') depth++;
    if (text === ')' || text === '|)') depth--;
  }
  const help =
    'It may be newer than this tool; verify will tell. See the commands with: cx dataprime list';
  cursor.warn(
    command,
    `Unknown command "${command.text}".`,
    help,
    undefined,
    'dataprime/unknown-name',
  );
  return { kind: 'unknown', text: cursor.slice(cursor.spanFrom(command)) };
}
