import { FindingsError } from '../findings/errors.js';
import { toFinding } from '../findings/finding.js';
import type { TextFile } from './text-file.js';

const MB = 1024 * 1024;

/** Each is far above real use, and low enough that a file just under it is read within a heap of 256 MB. */
export const LIMITS = {
  fileBytes: { most: 32 * MB, name: '32 MB for a file' },
  depth: { most: 100, name: '100 levels of nesting' },
  textLength: { most: MB, name: '1 MB for one text' },
  jsonValues: { most: 400_000, name: '400,000 values in a JSON file' },
  // The YAML parser needs many times the memory of JSON.parse, both for each character and for each token.
  yamlLength: { most: 2 * MB, name: '2 MB of YAML' },
  yamlTokens: { most: 300_000, name: '300,000 YAML tokens' },
  expandedValues: {
    most: 200_000,
    name: '200,000 values once aliases and other reuse are expanded',
  },
  expandedLength: { most: 8 * MB, name: '8 MB of text once aliases and other reuse are expanded' },
  documents: { most: 5000, name: '5,000 documents in a file' },
  dashboardParts: { most: 10_000, name: '10,000 widgets and other parts in one dashboard' },
  planParts: { most: 10_000, name: '10,000 widgets and other parts built from one file' },
} as const;

/** Explaining each takes memory, and a mistake inside an anchor comes back with every alias. */
export const MOST_PROBLEMS = 1000;

export type Limit = (typeof LIMITS)[keyof typeof LIMITS];

export const LIMIT_HELP =
  'Make it smaller, or split it into several files. See docs/files.md for the limits.';

export const pastLimit = (subject: string, { name }: Limit): string =>
  `${subject} is past the limit of ${name}.`;

export class LimitError extends FindingsError {
  constructor(file: TextFile, limit: Limit, offset = 0) {
    const message = pastLimit('The file', limit);
    const problem = {
      rule: 'file/format',
      level: 'error',
      pointer: '',
      message,
      help: LIMIT_HELP,
    } as const;
    super([toFinding(problem, () => file.place({ start: offset, end: offset + 1 }))], [file]);
  }
}
