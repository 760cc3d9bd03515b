import { CxError } from '../source/errors.js';
import { harmless } from './terminal.js';

const AGENT_VARIABLES = [
  'CX_AGENT_MODE',
  'CLAUDECODE',
  'CLAUDE_CODE',
  'CURSOR_AGENT',
  'CODEX',
  'GITHUB_COPILOT',
  'AIDER',
];

/** Whether a person is there to answer. An agent may have a terminal, and still must not be left waiting. */
export const canAsk = (): boolean =>
  Boolean(process.stdin.isTTY && process.stderr.isTTY) && !AGENT_VARIABLES.some((name) => process.env[name]);

export class Interrupted extends CxError {
  constructor() {
    super('invalid', 'interrupted', 'Stopped; nothing was written.');
  }
}

type Question =
  { type: 'confirm'; default: boolean } | { type: 'password'; mask: string } | { type: 'select'; choices: string[] };

async function ask<Answer>(message: string, question: Question): Promise<Answer> {
  // Loaded here, so that commands which ask nothing do not pay for it.
  const { createPromptModule } = (await import('inquirer')).default;
  try {
    const prompt = createPromptModule({ output: process.stderr });
    const answers = await prompt([{ ...question, name: 'answer', message: harmless(message) }]);
    return answers.answer as Answer;
  } catch (error) {
    throw error instanceof Error && error.name === 'ExitPromptError' ? new Interrupted() : error;
  }
}

export const askYesOrNo = (message: string): Promise<boolean> => ask(message, { type: 'confirm', default: false });
export const askSecret = (message: string): Promise<string> => ask(message, { type: 'password', mask: '*' });
export const askOneOf = (message: string, choices: string[]): Promise<string> =>
  ask(message, { type: 'select', choices });
