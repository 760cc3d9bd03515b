// Compact state for aggregations, with one entry for each group.

/** Numbers that start at zero, kept outside the heap. */
export class NumberColumn {
  private numbers = new Float64Array(8);

  get(index: number): number {
    return this.numbers[index] ?? 0;
  }

  set(index: number, number: number): void {
    if (index >= this.numbers.length) {
      const filled = this.numbers;
      this.numbers = new Float64Array(index * 2);
      this.numbers.set(filled);
    }
    this.numbers[index] = number;
  }

  /** Returns the new total. */
  add(index: number, amount: number): number {
    const total = this.get(index) + amount;
    this.set(index, total);
    return total;
  }
}

/** Lists of numbers, all in one column, where each number links to the one before it in its list. */
export class NumberListColumn {
  private readonly numbers = new NumberColumn();
  private readonly previous = new NumberColumn();
  private readonly last = new NumberColumn();
  private readonly lengths = new NumberColumn();
  private count = 0;

  /** Returns the list's new length. */
  push(index: number, number: number): number {
    const position = this.count++;
    this.numbers.set(position, number);
    this.previous.set(position, this.last.get(index));
    this.last.set(index, position);
    return this.lengths.add(index, 1);
  }

  /** A copy of the list. */
  get(index: number): Float64Array {
    const list = new Float64Array(this.lengths.get(index));
    let position = this.last.get(index);
    for (let at = list.length - 1; at >= 0; at--) {
      list[at] = this.numbers.get(position);
      position = this.previous.get(position);
    }
    return list;
  }
}

/** Sets of texts. A set of one is kept as just its text. */
export class SetColumn {
  private readonly sets: (string | Set<string>)[] = [];

  /** Returns whether the text is new to the set. */
  add(index: number, text: string): boolean {
    const set = this.sets[index];
    if (set instanceof Set ? set.has(text) : set === text) return false;
    if (set instanceof Set) set.add(text);
    else this.sets[index] = set === undefined ? text : new Set([set, text]);
    return true;
  }

  size(index: number): number {
    const set = this.sets[index];
    return set instanceof Set ? set.size : Number(set !== undefined);
  }
}
