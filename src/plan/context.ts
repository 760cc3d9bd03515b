import { toObservationField } from '../dashboard/fields.js';
import { deriveInnerId } from '../dashboard/ids.js';
import { located, type Located } from '../dashboard/layout.js';
import type {
  Annotation,
  DashboardAction,
  ObservationField,
  TimeFrameSelect,
} from '../dashboard/model.js';
import type { Tier } from '../dashboard/queries.js';
import { parseKeypath } from '../dataprime/keypath.js';
import type { Problem, Target } from '../source/findings/finding.js';
import { parseDuration } from '../util/duration.js';
import type { Pointer } from '../util/pointer.js';
import { Traced, type Draft } from './draft.js';
import type { OneOrMany, Part, Plan } from './format.js';

/** What an inner id is derived from. */
export type Identity = (string | number)[];

/** What the parts of the compiler share while they work on one plan. */
export class PlanContext {
  readonly problems: Problem[] = [];
  /** Coralogix keeps widgets' threshold lines and links at the top of the dashboard. */
  readonly annotations: Draft<Annotation>[] = [];
  readonly actions: Draft<DashboardAction>[] = [];
  private readonly occurrences = new Map<string, number>();

  constructor(
    readonly dashboardId: string,
    readonly tier: Tier,
    readonly declared: Pick<Plan, 'variables' | 'blocks' | 'defaults' | 'form' | 'raw'>,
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

  /** A `time` key as a protobuf duration. */
  duration({ node, pointer }: Located<string>): Traced<string> {
    const seconds = parseDuration(node) ?? 0;
    if (seconds === 0)
      this.fail(pointer, 'The time range cannot be zero.', 'Write a range such as 1h, 48h or 7d.');
    return new Traced(pointer, `${seconds}s`);
  }

  timeFrame({
    node: { time },
    pointer,
  }: Located<{ time?: string }>): Draft<TimeFrameSelect> | undefined {
    return time === undefined
      ? undefined
      : { relativeTimeFrame: this.duration({ node: time, pointer: `${pointer}/time` }) };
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
