import { toObservationField } from '../dashboard/fields.js';
import { deriveInnerId } from '../dashboard/ids.js';
import { located, type Located } from '../dashboard/layout.js';
import type { ObservationField } from '../dashboard/model.js';
import type { Tier } from '../dashboard/queries.js';
import { parseKeypath } from '../dataprime/keypath.js';
import type { Problem, Target } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import { Traced, type Draft } from './draft.js';
import type { OneOrMany, Part, Plan } from './format.js';

/** What an inner id is derived from. */
export type Identity = (string | number)[];

/** What the parts of the compiler share while they work on one plan. */
export class PlanContext {
  readonly problems: Problem[] = [];
  private readonly occurrences = new Map<string, number>();

  constructor(
    readonly dashboardId: string,
    readonly tier: Tier,
    readonly declared: Pick<Plan, 'variables' | 'blocks' | 'defaults'>,
    /** Counts one more copy of a block or a default against the file's limits. */
    readonly countCopy: (pointer: Pointer) => void,
  ) {}

  fail(pointer: Pointer, message: string, help: string, target?: Target): void {
    this.problems.push({ rule: 'plan/invalid', level: 'error', pointer, message, help, target });
  }

  /** The identity itself the first time that it is asked for, and with a count after that. */
  claim(identity: Identity): Identity {
    const name = JSON.stringify(identity);
    const count = (this.occurrences.get(name) ?? 0) + 1;
    this.occurrences.set(name, count);
    return count === 1 ? identity : [...identity, count];
  }

  idOf({ node, pointer }: Located<Part>, identity: Identity): Draft<string> {
    return node.id === undefined
      ? deriveInnerId(this.dashboardId, identity)
      : new Traced(`${pointer}/id`, node.id);
  }

  field({ node, pointer }: Located<string>): Draft<ObservationField> {
    const keypath = parseKeypath(node);
    if (keypath?.keys.length) return new Traced(pointer, toObservationField(keypath));
    this.fail(
      pointer,
      `"${node}" is not a field.`,
      "Write a keypath such as $l.subsystemname, $d.user.id or $d['a.b'].",
    );
    return {};
  }
}

/** A value that may be written alone or as a list, as a list. */
export function listAt(value: OneOrMany | undefined, pointer: Pointer): Located<string>[] {
  return typeof value === 'string' ? [{ node: value, pointer }] : located(value, pointer);
}

export const traceOf = <T>({ node, pointer }: Located<T>): Traced<T> => new Traced(pointer, node);

export const DATA_MODES = {
  frequent: 'DATA_MODE_TYPE_HIGH_UNSPECIFIED',
  archive: 'DATA_MODE_TYPE_ARCHIVE',
} as const;
