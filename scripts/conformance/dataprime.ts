import { readFileSync } from 'node:fs';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { parseExactJson } from '../../src/source/exact-json.js';
import { suite, type Suite } from './suite.js';

interface Example {
  id: string;
  query: string;
}

export function dataprimeSuites(path: string): Suite[] {
  const examples = readFileSync(path, 'utf8').trim().split('\n').map(parseExactJson) as Example[];
  return [
    suite(
      'DataPrime examples parse and type-check with no error',
      examples,
      ({ query }) => analyzeDataprime(query).diagnostics.find(({ level }) => level === 'error')?.message,
    ),
  ];
}
