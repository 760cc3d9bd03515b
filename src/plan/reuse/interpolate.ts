import { substitute } from '../../dashboard/substitute.js';
import type { Replacement } from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import { isObject } from '../../util/json.js';
import { LIMITS } from '../../source/files/limits.js';
import { childPointer } from '../../util/pointer.js';
import { didYouMean } from '../../util/words.js';
import { refuse } from './budget.js';
import { eventCounts } from './events.js';
import { dataprimeWriter, luceneWriter } from './in-dataprime.js';
import { promqlWriter } from './in-promql.js';
import { refusal, type Node, type Origin, type Scalar } from './tree.js';
import { ParameterValueError, textsOf, type Parameter } from './value.js';

export type Parameters = ReadonlyMap<string, Parameter>;

type Writer = (text: string) => (span: Span, parameter: Parameter) => Replacement;

const WRITERS: Record<string, Writer> = {
  promql: promqlWriter,
  events: promqlWriter,
  dataprime: dataprimeWriter,
  lucene: luceneWriter,
};
const asText: Writer =
  () =>
  (span, { node }) => ({ ...span, text: textsOf(node).join(', ') });

/** `$$(` stands for a `$(` that is not ours. */
const REFERENCE = /\$\$\(|\$\((\w+)\)/g;
/** A query in the plan's own keys, or in `raw`. */
const QUERY_KEY =
  /\/(promql|dataprime|lucene)(?:$|Query\/(?:value|text|query\/value|type\/queryText\/query\/text)$)/;

export const originOf = (parent: Origin, key: string | number): Origin => ({
  ...parent,
  pointer: childPointer(parent.pointer, key),
});

/** A value as a tree, with each `$(name)` replaced. `language` is for a string that its key does not show to be a query. */
export function interpolate(
  value: unknown,
  origin: Origin,
  parameters: Parameters,
  language?: string,
): Node {
  if (Array.isArray(value))
    return {
      origin,
      value: value.map((item, index) => interpolate(item, originOf(origin, index), parameters)),
    };
  if (isObject(value)) {
    const members = Object.entries(value).flatMap(([key, member]) => {
      const at = originOf(origin, key);
      const keys = keysFrom(key, at, parameters);
      const node = interpolate(member, at, parameters);
      return keys.map((each): [string, Node] => [each, node]);
    });
    return { origin, value: new Map(members) };
  }
  if (typeof value !== 'string' || !value.includes('$(')) return { origin, value: value as Scalar };
  const whole = wholeParameter(value, parameters);
  // Standing alone, a parameter keeps its type, so it can be a number, a list or a map.
  return (
    whole?.node ??
    replaced(
      value,
      origin,
      parameters,
      WRITERS[language ?? QUERY_KEY.exec(origin.pointer)?.[1] ?? ''] ?? asText,
    )
  );
}

const wholeParameter = (text: string, parameters: Parameters): Parameter | undefined =>
  parameters.get(/^\$\((\w+)\)$/.exec(text)?.[1] ?? '');

/** A list that stands alone as a key gives a key for each of its items. */
function keysFrom(key: string, origin: Origin, parameters: Parameters): string[] {
  // This also refuses a list that holds anything but text.
  const { value } = replaced(key, origin, parameters, asText);
  const node = wholeParameter(key, parameters)?.node;
  return node && Array.isArray(node.value) ? textsOf(node) : [value];
}

function replaced(
  text: string,
  origin: Origin,
  parameters: Parameters,
  writer: Writer,
): Node & { value: string } {
  if (!text.includes('$(')) return { origin, value: text };
  const write = writer(text);
  let [position, length] = [0, text.length];
  const replacements = [...text.matchAll(REFERENCE)].map(
    ({ 0: written, 1: name, index }): Replacement => {
      const span = { start: index, end: index + written.length };
      if (name === undefined) return { ...span, text: '$(' };
      const parameter = parameters.get(name);
      if (!parameter) {
        const help =
          didYouMean(name, parameters.keys()) ??
          `Add it to params. For the text $(${name}) itself, write $$(${name}).`;
        throw refusal(origin, `There is no parameter "${name}".`, help, span);
      }
      try {
        const replacement = write(span, parameter);
        if ((length += replacement.text.length) > LIMITS.textLength.most)
          refuse(origin, LIMITS.textLength);
        // Two empty neighbours may both claim the comma between them.
        const start = Math.max(position, replacement.start);
        position = replacement.end;
        return { ...replacement, start };
      } catch (error) {
        throw error instanceof ParameterValueError
          ? refusal(
              origin,
              `The value of "${name}" cannot stand here: ${error.message}.`,
              undefined,
              span,
            )
          : error;
      }
    },
  );
  const substituted = substitute(text, replacements);
  const counts = writer === promqlWriter ? eventCounts(substituted.text) : [];
  const counted = substitute(substituted.text, counts);
  const originalSpan = (span: Span): Span => substituted.originalSpan(counted.originalSpan(span));
  return { value: counted.text, origin: { ...origin, originalSpan } };
}
