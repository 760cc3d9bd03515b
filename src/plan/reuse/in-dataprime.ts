import { SEVERITY_LEVELS } from '../../dataprime/ast.js';
import { keypathText, parseKeypath } from '../../dataprime/keypath.js';
import { lucenePhraseBody, luceneTerm, stringLiteral } from '../../dataprime/literals.js';
import type { Replacement } from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import { escapeRegex } from '../../util/regex.js';
import type { Node } from './tree.js';
import {
  conditionOf,
  ParameterValueError,
  oneText,
  textsOf,
  variableIn,
  variableInText,
  type Parameter,
} from './value.js';

// A query with `$(name)` in it does not parse, so what surrounds each one is found by its look.
const ENCLOSURE =
  /(?:#|\/\/).*|\/\*[^]*?\*\/|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`(?:[^`\\]|\\[^])*`|(?<=(?:[(,=~]|matching|redact \S+)\s*)\/(?:[^/\\\n]|\\.)+\//g;
const TAKES_A_WORD =
  /([\w.]|\b(source|using|last|timeshifted|interval|limit|top|bottom|keep|as|into)\s+|\/\s*)$/;
const TAKES_A_PHRASE = /\b(lucene)\s*$/;

export function dataprimeWriter(query: string): (span: Span, parameter: Parameter) => Replacement {
  const enclosures = [...query.matchAll(ENCLOSURE)];
  return (span, parameter) => {
    const around = enclosures.find(
      ({ 0: text, index }) => index < span.start && span.end <= index + text.length,
    );
    if (!around)
      return {
        ...span,
        text: bare(
          parameter,
          TAKES_A_WORD.test(query.slice(0, span.start)) || /\w/.test(query.charAt(span.end)),
        ),
      };
    const inside = query.slice(around.index + 1, span.start);
    if (/^(#|\/[/*])/.test(around[0])) return { ...span, text: query.slice(span.start, span.end) };
    const mark = around[0].charAt(0);
    if (mark === '/')
      return {
        ...span,
        text: textsOf(parameter.node)
          .map((text) => escapeRegex(text).replaceAll('/', '\\/').replaceAll('\n', '\\n'))
          .join('|'),
      };
    if (mark === '`')
      return {
        ...span,
        text: /(^|[^\\])\{[^}]*$/.test(inside)
          ? bare(parameter, false)
          : oneText(parameter.node).replace(/[{}`\\]/g, '\\$&'),
      };
    const value = TAKES_A_PHRASE.test(query.slice(0, around.index))
      ? inLucene(parameter.node, inside)
      : oneText(parameter.node);
    return {
      ...span,
      text: stringLiteral(value)
        .slice(1, -1)
        .replaceAll('"', mark === '"' ? '\\"' : '"'),
    };
  };
}

export function luceneWriter(query: string): (span: Span, parameter: Parameter) => Replacement {
  return (span, { node }) => ({ ...span, text: inLucene(node, query.slice(0, span.start)) });
}

function inLucene(node: Node, before: string): string {
  if (before.replace(/\\[^]/g, '').split('"').length % 2 === 0) return inPhrase(node);
  // The built-ins that end in _s or _ms are numbers, which a field can be compared with.
  const isVariable = (text: string): boolean =>
    Boolean(variableInText(text, node)) || /^\$\{__\w+_m?s\}$/.test(text);
  const terms = textsOf(node).map((text) => {
    if (isVariable(text)) return text;
    return /^(AND|OR|NOT|TO|)$/i.test(text) ? `"${text}"` : luceneTerm(text);
  });
  return Array.isArray(node.value) ? `(${terms.join(' OR ')})` : terms.join();
}

function inPhrase(node: Node): string {
  const text = oneText(node);
  if (variableInText(text, node)) return text;
  // Lucene drops these backslashes, which keep Coralogix from seeing a variable.
  return lucenePhraseBody(text).replace(/(?<=\$)[{<]|(?<=\{)\{/g, '\\$&');
}

function bare({ node, type }: Parameter, isWord: boolean): string {
  if (type === 'dataprime') return oneText(node);
  if (type === 'field') return textsOf(node).map(fieldText).join(', ');
  if (node.value instanceof Map)
    return (
      [...node.value]
        .map(([field, member]) => conditionText(fieldText(field), member))
        .join(' && ') || 'true'
    );
  if (!isWord) return literal(node);
  if (/^-?\w+(\.\d+)?$/.test(oneText(node))) return oneText(node);
  throw new ParameterValueError(
    `outside quotes it must be a name, a number or an interval, not "${oneText(node)}"`,
  );
}

function literal(node: Node): string {
  const { value } = node;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (value === null || typeof value === 'number' || typeof value === 'boolean')
    return String(value);
  const variable = variableIn(oneText(node));
  return variable ? `$p.${variable}` : stringLiteral(oneText(node));
}

function fieldText(written: string): string {
  const keypath = parseKeypath(written);
  if (keypath) return keypathText(keypath);
  throw new ParameterValueError(`"${written}" is not a field`);
}

function conditionText(field: string, node: Node): string {
  const { negated, regex, values } = conditionOf(node);
  const isSeverity = (item: Node): boolean =>
    field === '$m.severity' && SEVERITY_LEVELS.includes(oneText(item).toUpperCase());
  const literals = values.map((item) =>
    isSeverity(item) ? oneText(item).toUpperCase() : literal(item),
  );
  if (regex === undefined && literals.length === 1)
    return `${field} ${negated ? '!=' : '=='} ${literals.join()}`;
  const test =
    regex === undefined
      ? `${field}.in(${literals.join(', ')})`
      : `${field}.matches(/^(${regex.replace(/\\?\//g, '\\/')})$/)`;
  return negated ? `!${test}` : test;
}
