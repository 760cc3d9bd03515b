import { parsePromql } from '../../src/promql/parse.js';
import { checkTypes } from '../../src/promql/type-check.js';
import { readPromqlCases } from './promqltest.js';
import { suite, type Suite } from './suite.js';

export function promqlSuites(folder: string): Suite[] {
  const cases = readPromqlCases(folder);
  return [
    suite(
      'PromQL queries that Prometheus evaluates draw no syntax or type error',
      cases.filter(({ mode }) => mode !== 'eval_fail'),
      ({ query }) => {
        const { root, fault } = parsePromql(query);
        return fault?.message ?? (root && checkTypes(root).find(({ level }) => level === 'error')?.message);
      },
    ),
  ];
}
