import type * as Inquirer from 'inquirer';
import { CxError, messageOf } from '../../source/findings/errors.js';
import { lazily } from '../../util/lazy.js';
import { harmless, unbroken } from '../output/terminal.js';

const inquirer = lazily<typeof Inquirer>('inquirer');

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
  Boolean(process.stdin.isTTY && process.stderr.isTTY) &&
  !AGENT_VARIABLES.some((name) => process.env[name]);

class Interrupted extends CxError {
  constructor() {
    super('invalid', 'interrupted', 'Stopped; nothing was written.');
  }
}

type Question =
  | { type: 'confirm'; default: boolean }
  | { type: 'password'; mask: string }
  | { type: 'select'; choices: string[] }
  | { type: 'checkbox'; choices: { value: string; name: string; checked: boolean }[] }
  | { type: 'input'; default: string; validate: (text: string) => true | string };

async function ask<Answer>(message: string, question: Question): Promise<Answer> {
  const { createPromptModule } = inquirer().default;
  try {
    const prompt = createPromptModule({ output: process.stderr });
    const answers = await prompt([
      { ...question, name: 'answer', message: harmless(unbroken(message)) },
    ]);
    return answers.answer as Answer;
  } catch (error) {
    throw error instanceof Error && error.name === 'ExitPromptError' ? new Interrupted() : error;
  }
}

export const askYesOrNo = (message: string, initial = false): Promise<boolean> =>
  ask(message, { type: 'confirm', default: initial });

export async function askAnyOf(
  message: string,
  values: string[],
  chosen: string[],
): Promise<string[]> {
  const choices = values.map((value) => ({
    value,
    name: harmless(unbroken(value)),
    checked: chosen.includes(value),
  }));
  return choices.length > 0 ? ask(message, { type: 'checkbox', choices }) : [];
}

/** `check` throws a CxError for an answer that will not do, and the question is then asked again. */
export function askText(
  message: string,
  initial: string,
  check: (text: string) => unknown = () => true,
): Promise<string> {
  const validate = (text: string): true | string => {
    try {
      check(text);
      return true;
    } catch (error) {
      return error instanceof CxError ? `${error.message} ${error.help}` : messageOf(error);
    }
  };
  return ask(message, { type: 'input', default: harmless(initial), validate });
}
export const askSecret = (message: string): Promise<string> =>
  ask(message, { type: 'password', mask: '*' });
export const askOneOf = (message: string, choices: string[]): Promise<string> =>
  ask(message, { type: 'select', choices });
