import { analyzeDataprime } from '../../dataprime/analyze.js';
import { stringLiteral } from '../../dataprime/literals.js';
import type { DataprimeRequest } from '../dataprime.js';

/** A query that a union can carry. */
export interface Part {
  request: DataprimeRequest;
  /** Always DataPrime. */
  text: string;
  dataset: string;
  /** Whether its rows are logs or spans still, with their labels and metadata. */
  hasMetadata: boolean;
}

/** Its own subqueries would count against the union's limit, and this finds them in any place. */
const SUBQUERY = /\(\||\b(join|union|stitch)\s|\(\s*source\s/;

/** Undefined for a query that must go alone, such as one that the server is likely to refuse. */
export function partOf(request: DataprimeRequest): Part | undefined {
  const { query, syntax, defaultSource = 'logs', strictFields } = request;
  const text =
    syntax === 'lucene' ? `source ${defaultSource} | lucene ${stringLiteral(query)}` : query;
  if (strictFields || SUBQUERY.test(text)) return undefined;
  const { root, result, diagnostics } = analyzeDataprime(text);
  const [source] = root?.stages ?? [];
  if (source?.kind !== 'source' || source.timeframe || !result) return undefined;
  if (diagnostics.some(({ level }) => level === 'error')) return undefined;
  return { request, text, dataset: source.dataset.text, hasMetadata: result.hasMetadata };
}

/** A part like this one that reads an invented field, and so must draw a warning. */
export function canaryLike(part: Part): Part {
  const text = `source ${part.dataset} | limit 1 | filter $d.cx_dashboards_invented_field != null`;
  return { ...part, text, request: { ...part.request, limit: 1 } };
}

/** Parts with the same key can share a request. */
export function keyOf({ request: { tier, range }, dataset, hasMetadata }: Part): string {
  return JSON.stringify([tier, range, dataset, hasMetadata]);
}
