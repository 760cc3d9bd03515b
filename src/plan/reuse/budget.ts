import { LIMIT_HELP, LIMITS, pastLimit, type Limit } from '../../source/files/limits.js';
import { itemsOf, memberOf, refusal, type Node, type Origin } from './tree.js';

/** What the plans of one file may still expand to. Parameters, recipes and `each` multiply as aliases do. */
export class Budget {
  private readonly spent = new Map<Limit, number>();
  isSpent = false;

  /** A parameter's node is shared between its uses, and each use counts. */
  spendOn(node: Node, level = 0): Node {
    const { value, origin } = node;
    if (level > LIMITS.depth.most) refuse(origin, LIMITS.depth);
    this.spend(origin, LIMITS.expandedValues, 1);
    if (typeof value === 'string') this.spend(origin, LIMITS.expandedLength, value.length);
    else if (value instanceof Map || Array.isArray(value))
      for (const member of value.values()) this.spendOn(member, level + 1);
    if (value instanceof Map)
      for (const key of value.keys()) this.spend(origin, LIMITS.expandedLength, key.length);
    return node;
  }

  /** A part is built from a template, so it costs far more than the few values that ask for it. */
  spendOnParts(part: Node): void {
    this.spend(part.origin, LIMITS.planParts, 1);
    for (const key of ['sections', 'rows', 'widgets', 'queries', 'variables', 'filters']) {
      const list = memberOf(part, key);
      const members = list?.value instanceof Map ? list.value.values() : itemsOf(list);
      for (const member of members) this.spendOnParts(member);
    }
  }

  private spend(origin: Origin, limit: Limit, amount: number): void {
    const total = (this.spent.get(limit) ?? 0) + amount;
    this.spent.set(limit, total);
    if (total <= limit.most) return;
    this.isSpent = true;
    refuse(origin, limit);
  }
}

export function refuse(origin: Origin, limit: Limit): never {
  throw refusal(origin, pastLimit('The plan', limit), LIMIT_HELP, 'key');
}
