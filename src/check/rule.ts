import type { Level, Problem } from '../source/findings/finding.js';
import type { Subject } from './subject.js';

/** What a rule saw. It takes the rule's level unless it names its own. */
export type Observation = Omit<Problem, 'rule' | 'level'> & { level?: Level };

/** Two fragments for the docs. Each stands in a small, sound plan, dashboard or widget. */
export interface Example {
  in: 'file' | 'plan' | 'widget' | 'json' | 'jsonWidget' | 'promql' | 'dataprime';
  wrong: string;
  right: string;
}

/** An error means that the server refuses it or the widget cannot work; a warning, that it shows the wrong thing. */
export interface Rule {
  id: string;
  level: Level;
  why: string;
  example: Example;
  check(subject: Subject): Iterable<Observation>;
}
