import { isDeepStrictEqual } from 'node:util';
import { diffArrays } from 'diff';
import { asString, isObject, own } from '../util/json.js';
import { childPointer, segmentsOf, type Pointer } from '../util/pointer.js';
import { armOf, dynamicDifferences } from './dynamic-differences.js';
import { isSameOnServer } from './server-rewrites.js';
import type { Difference } from './settings.js';

const PROPERTY_NAMES: Record<string, string> = {
  relativeTimeFrame: 'time range',
  markdownText: 'text',
  slugName: 'slug',
  dataModeType: 'tier',
  seriesNameTemplate: 'series name',
};
const QUERY_TEXT = /\/(promqlQuery|luceneQuery|dataprimeQuery|query)\/(value|text)$/;
const WRAPPERS = new Set(['definition', 'options', 'custom', 'value', 'queryDefinitions']);

/** The values that differ between two versions of one widget, variable or other part. */
export function differences(before: unknown, after: unknown, pointer: Pointer = ''): Difference[] {
  // The server makes up the id of a query that has none.
  if (
    isDeepStrictEqual(before, after) ||
    isSameOnServer(pointer.slice(pointer.lastIndexOf('/') + 1), before, after) ||
    (after === undefined && /queryDefinitions\/\d+\/id$/.test(pointer))
  )
    return [];
  if (pointer === '/options/custom/repetitiveVar') {
    const [was, now] = [before, after].map((each) =>
      isObject(each) ? asString(each.name) : undefined,
    );
    return was === now ? [] : [{ property: 'repeat', before: was, after: now }];
  }
  if (Array.isArray(before) && Array.isArray(after) && before.every(isObject)) {
    if (before.length !== after.length) return itemDifferences(before, after, pointer);
    return before.flatMap((item, index) =>
      differences(item, after[index], childPointer(pointer, index)),
    );
  }
  if (!isObject(before) || !isObject(after))
    return [{ property: propertyAt(pointer), before, after }];
  if (pointer === '/definition' && Object.keys(before).join() !== Object.keys(after).join()) {
    return [{ property: 'type', before: typeName(before), after: typeName(after) }];
  }
  const named = pointer === '/definition/dynamic' ? dynamicDifferences(before, after) : [];
  // What has no name of its own, such as an id, is told by its path.
  if (named.length > 0) return named;
  return [...new Set([...Object.keys(after), ...Object.keys(before)])].flatMap((key) =>
    differences(own(before, key), own(after, key), childPointer(pointer, key)),
  );
}

function typeName(definition: Record<string, unknown>): string {
  const [visualization] = armOf(armOf(definition)[1].visualization);
  return visualization ? `dynamic ${visualization}` : Object.keys(definition).join();
}

/** Of a list that grew or shrank: each item that came or went, and a query by its text. */
function itemDifferences(before: unknown[], after: unknown[], pointer: Pointer): Difference[] {
  const comparator = (a: unknown, b: unknown): boolean =>
    differences(a, b, `${pointer}/0`).length === 0;
  const isQueries = pointer.endsWith('/queryDefinitions');
  const property = isQueries ? 'query' : propertyAt(pointer);
  return diffArrays(before, after, { comparator }).flatMap(({ added, removed, value }) =>
    (added || removed ? value : []).map((item) => ({
      property,
      [added ? 'after' : 'before']: (isQueries && queryTextIn(item)) || item,
    })),
  );
}

function queryTextIn(node: unknown, pointer: Pointer = ''): string | undefined {
  if (typeof node === 'string') return QUERY_TEXT.test(pointer) ? node : undefined;
  const members = isObject(node) ? Object.entries(node) : [];
  return members
    .map(([key, member]) => queryTextIn(member, childPointer(pointer, key)))
    .find(Boolean);
}

function propertyAt(pointer: Pointer): string {
  const segments = segmentsOf(pointer.replace(/^\/definition\/\w+\//, '/'));
  const position = Number(/queryDefinitions\/(\d+)/.exec(pointer)?.[1] ?? 0);
  if (QUERY_TEXT.test(pointer)) return position > 0 ? `query ${position + 1}` : 'query';
  if (segments.at(-1) === 'queryDefinitions') return 'queries';
  const words = segments.filter(
    (segment, index) =>
      segments.length === 1 ||
      !(WRAPPERS.has(segment) || segments[index - 1] === 'queryDefinitions'),
  );
  return (
    words
      .map(
        (word) =>
          own(PROPERTY_NAMES, word) ?? (/^\d+$/.test(word) ? String(Number(word) + 1) : word),
      )
      .join(' ') || 'value'
  );
}
