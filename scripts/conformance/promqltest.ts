import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { filesUnder } from '../../src/source/files.js';

/** One `eval` of Prometheus's test script format. */
export interface PromqlCase {
  id: string;
  query: string;
  at: string;
  mode: 'eval' | 'eval_fail' | 'eval_ordered';
  expected: string[];
  /** Every `load` since the last `clear`. */
  loads: { step: string; lines: string[] }[];
}

export function readPromqlCases(folder: string): PromqlCase[] {
  return filesUnder(folder, /\.test$/).flatMap((path) => {
    const cases: PromqlCase[] = [];
    let loads: PromqlCase['loads'] = [];
    let body: string[] = [];
    for (const [index, written] of readFileSync(path, 'utf8').split('\n').entries()) {
      const line = written.trim();
      const [, mode, at = '0s', query = ''] = /^(eval\w*)\s+instant\s+(?:at\s+(\S+)\s+)?(.+)/.exec(line) ?? [];
      if (mode)
        cases.push({
          id: `${basename(path)}:${index + 1}`,
          query,
          at,
          mode: mode as PromqlCase['mode'],
          expected: (body = []),
          loads,
        });
      else if (line.startsWith('load ')) loads = [...loads, { step: line.slice(5).trim(), lines: (body = []) }];
      else if (line === 'clear') loads = [];
      else if (line !== '' && !line.startsWith('#')) body.push(line);
    }
    return cases;
  });
}
