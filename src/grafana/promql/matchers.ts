import { substitute } from '../../dashboard/substitute.js';
import {
  metricOf,
  nodesOf,
  selectorsOf,
  type Expression,
  type Matcher,
  type Selector,
} from '../../promql/ast.js';
import { quoted } from '../../promql/strings.js';
import { escapeRegex } from '../../util/regex.js';
import type { Replacement, Span } from '../../util/span.js';
import type { Scope, Variable } from '../variables/variable.js';

// Coralogix takes a variable as the whole value of a matcher, without quotes.

type Used = Map<string, Variable>;

const VARIABLE = /\$\{(\w+)\}/g;
/** Each alternative copies its selector. */
const MOST_COPIES = 4;

/** The edits, in order, that respell every matcher with a variable in it. */
export function matcherEdits(
  text: string,
  root: Expression,
  used: Used,
  scope: Scope,
): Replacement[] {
  const writer = new MatcherWriter(text, used, scope);
  const edits = selectorsOf(root).flatMap((selector) => {
    const host = hostOf(selector, root);
    let copies: Replacement[][] = [[]];
    for (const matcher of selector.matchers.filter((each) => writer.hasVariable(each))) {
      const room = host ? MOST_COPIES / copies.length : 1;
      const { start, end } = matcher;
      const forms = writer.formsOf(matcher, room);
      copies = copies.flatMap((copy) => forms.map((form) => [...copy, { start, end, text: form }]));
    }
    return host && copies.length > 1 ? [union(text, host, copies)] : copies.flat();
  });
  return edits.sort((a, b) => a.start - b.start);
}

/** The smallest part around a selector that `or` can join with a copy of itself, and mean the same. */
function hostOf(selector: Selector, root: Expression): Span | undefined {
  // `or` ignores metric names, so it would drop series that differ only in those.
  if (!metricOf(selector)) return undefined;
  const call = nodesOf(root).find((node) => node.kind === 'call' && node.args.includes(selector));
  if (call?.kind !== 'call') return selector.range ? undefined : selector;
  if (call.name.text.startsWith('absent')) return undefined;
  if (!selector.range && call.name.text !== 'timestamp') return selector;
  return selectorsOf(call).length === 1 ? call : undefined;
}

function union(text: string, { start, end }: Span, copies: Replacement[][]): Replacement {
  const texts = copies.map((edits) => {
    const moved = edits.map((edit) => ({
      ...edit,
      start: edit.start - start,
      end: edit.end - start,
    }));
    return substitute(text.slice(start, end), moved).text;
  });
  return { start, end, text: `(${texts.join(' or ')})` };
}

class MatcherWriter {
  constructor(
    private readonly text: string,
    private readonly used: Used,
    private readonly scope: Scope,
  ) {}

  hasVariable({ value }: Matcher): boolean {
    return this.variablesIn(value.value).length > 0;
  }

  /** Matchers whose selections, joined, are that of the original. There are at most `room`. */
  formsOf(matcher: Matcher, room: number): string[] {
    const { operator, value } = matcher;
    const parts = operator.endsWith('~') ? alternativesOf(value.value) : [value.value];
    const fixed = parts.filter((part) => this.variablesIn(part).length === 0);
    const variables = parts.flatMap((part) => this.used.get(loneName(part)) ?? []);
    const count = variables.length + Math.min(fixed.length, 1);
    const isNegated = operator.startsWith('!');
    if (fixed.length + variables.length < parts.length || (!isNegated && count > room))
      return [this.inString(matcher)];
    const forms = variables.map((variable) => this.alone(matcher, variable));
    if (fixed.length > 0) forms.push(this.labelOf(matcher) + operator + quoted(fixed.join('|')));
    return isNegated ? [forms.join(', ')] : forms;
  }

  private alone(matcher: Matcher, variable: Variable): string {
    const label = this.labelOf(matcher);
    const operator = this.operatorFor(matcher, [variable]);
    const form = `${label}${operator}\${${variable.name}}`;
    if (!variable.needsLabel || variable === this.scope.repeated) return form;
    if (operator === '=~') return `${form}, ${label}!=""`;
    this.scope.notes.lossy(
      `With All chosen for ${variable.name}, Grafana kept the series that have no ${label}, and Coralogix keeps none.`,
    );
    return form;
  }

  private inString(matcher: Matcher): string {
    const variables = this.variablesIn(matcher.value.value);
    const operator = this.operatorFor(matcher, variables);
    const pieces = matcher.value.value.split(/(\$\{\w+\})/).map((piece) => {
      const variable = this.used.get(loneName(piece));
      if (!variable) return operator === matcher.operator ? piece : escapeRegex(piece);
      // Only the older spelling is known to take several values between quotes.
      return variable.picker?.multi ? `({{${variable.name}}})` : piece;
    });
    const harm = operator.startsWith('!') ? 'shows too much' : 'is empty';
    for (const { name } of variables) {
      this.scope.notes.unconfirmed(
        `Whether Coralogix fills in ${name} inside a longer string is not confirmed; if not, the widget ${harm}.`,
      );
    }
    const value = pieces.join('').replace(/\((\(\{\{\w+\}\}\))\)/g, '$1');
    return this.labelOf(matcher) + operator + quoted(value);
  }

  /** Coralogix needs a regex matcher for a variable that can hold several values. */
  private operatorFor({ operator }: Matcher, variables: Variable[]): string {
    const several = variables.filter(({ picker }) => picker?.multi);
    if (operator.endsWith('~') || several.length === 0) return operator;
    for (const { name } of several.filter((each) => each !== this.scope.repeated)) {
      this.scope.notes.lossy(
        `Under ${operator}, Grafana matched no value once ${name} held several; here they all count.`,
      );
    }
    return operator === '=' ? '=~' : '!~';
  }

  private variablesIn(value: string): Variable[] {
    return [...value.matchAll(VARIABLE)].flatMap(([, name = '']) => this.used.get(name) ?? []);
  }

  private labelOf({ start, value, operator }: Matcher): string {
    return this.text.slice(start, value.start).trimEnd().slice(0, -operator.length).trimEnd();
  }
}

const loneName = (text: string): string => /^\$\{(\w+)\}$/.exec(text)?.[1] ?? '';

/** The sides of a regex's `|`. Prometheus anchors a regex, so anchors and outer parentheses say nothing. */
function alternativesOf(pattern: string): string[] {
  const unanchored = pattern.replace(/^\^/, '').replace(/(?<!\\)\$$/, '');
  const bare = unanchored.replace(/^\((?:\?:)?([^()?][^()]*)\)$/, '$1');
  const parts = bare.split('|').map((part) => part.replace(/^\((\$\{\w+\})\)$/, '$1'));
  return parts.some((part) => /[()[\]\\]/.test(part)) ? [pattern] : parts;
}
