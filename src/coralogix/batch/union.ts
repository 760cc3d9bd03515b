import { isObject } from '../../util/json.js';
import {
  compileWarnings,
  type DataprimeRequest,
  type DataprimeResult,
  type ResultRow,
} from '../dataprime.js';
import type { Part } from './part.js';

/** A query and the ten unions that the frequent tier allows it. */
export const MOST_PARTS = 11;
const MOST_ROWS = 12_000;
/** It replaces a field of the same name, so it must be one that no log has. */
const TAG = 'cx_part_d4c1b7e9';
const POSITION = /\[(\d+):(\d+)-(\d+):(\d+)\]/g;

/** What a union's answer is worth. `split`: it cannot be shared out. `blind`: no union on this server can. */
export type Reading = DataprimeResult[] | 'split' | 'blind';

/** Several queries as one. Each starts a line, so a position in the server's words needs only its line changed. */
export class Union {
  readonly request: DataprimeRequest;
  private readonly lines: { first: number; last: number }[] = [];

  constructor(private readonly parts: [Part, ...Part[]]) {
    const lines: string[] = [];
    for (const [index, { text, request, hasMetadata }] of parts.entries()) {
      if (index > 0) lines.push('| union (|');
      const first = lines.length;
      lines.push(...text.split('\n'));
      this.lines.push({ first, last: lines.length - 1 });
      // Groups go under a key of their own, as two queries may give one name to columns of different types.
      const tag = hasMetadata ? `create ${TAG} from ${index}` : `choose $d as ${TAG}_${index}`;
      lines.push(`| limit ${request.limit} | ${tag}${index > 0 ? ' |)' : ''}`);
    }
    const { tier, range } = parts[0].request;
    this.request = { query: lines.join('\n'), tier, range, limit: MOST_ROWS };
  }

  /** The parts that the server's words point into. */
  partsNamedIn(said: string): Part[] {
    const indexes = [...said.matchAll(POSITION)].map(([, line]) => this.indexAt(Number(line)));
    return this.parts.filter((_, index) => indexes.includes(index));
  }

  /** Each part's result, as if it had been asked alone. */
  read(whole: DataprimeResult): Reading {
    if (whole.warnings.some((warning) => 'bytesScannedLimitWarning' in warning)) return 'blind';
    if (!whole.statistics || whole.rows.length >= MOST_ROWS) return 'split';
    const others = whole.warnings.filter((warning) => !('compileWarning' in warning));
    if (!others.every(isAboutEveryPart)) return 'split';

    const results = this.parts.map((): DataprimeResult => ({
      ...whole,
      rows: [],
      warnings: [...others],
    }));
    for (const words of compileWarnings(whole)) {
      const [[, line] = []] = words.matchAll(POSITION);
      const index = this.indexAt(Number(line));
      const result = results[index];
      if (!result) return 'split';
      result.warnings.push({ compileWarning: { warningMessage: this.against(index, words) } });
    }
    for (const row of whole.rows) {
      const [index, own] = untagged(row);
      const result = results[index];
      if (!result) return 'blind';
      result.rows.push(own);
    }
    return results;
  }

  private indexAt(line: number): number {
    return this.lines.findIndex(({ first, last }) => first <= line && line <= last);
  }

  /** The server's words, with positions in the part's own text. */
  private against(index: number, said: string): string {
    const first = this.lines[index]?.first ?? 0;
    return said.replaceAll(
      POSITION,
      (_, line: string, column: string, endLine: string, endColumn: string) =>
        `[${Number(line) - first}:${column}-${Number(endLine) - first}:${endColumn}]`,
    );
  }
}

/** These follow from the tier and the range, which the parts share. */
const isAboutEveryPart = ({ timeRangeWarning, archiveWarning }: Record<string, unknown>): boolean =>
  timeRangeWarning !== undefined ||
  (isObject(archiveWarning) && 'noMetastoreData' in archiveWarning);

/** The index of a row's part, or -1, and the row as that part gave it. */
function untagged(row: ResultRow): [number, ResultRow] {
  const { [TAG]: tag, ...rest } = isObject(row.userData) ? row.userData : {};
  if (typeof tag === 'number') return [tag, { ...row, userData: rest }];
  const [own, ...others] = Object.entries(rest).filter(([, value]) => isObject(value));
  const index = own && others.length === 0 && new RegExp(`^${TAG}_(\\d+)$`).exec(own[0])?.[1];
  return index ? [Number(index), { ...row, userData: own[1] }] : [-1, row];
}
