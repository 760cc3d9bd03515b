import {
  PRECEDENCE,
  type Argument,
  type Conversion,
  type Expression,
  type Item,
  type Ordering,
  type Policies,
  type Query,
  type Stage,
  type Timeframe,
} from './ast.js';
import { keypathText } from './keypath.js';
import { stringLiteral } from './literals.js';
import { formatInterval, isoText } from './time.js';

const PREFIX = PRECEDENCE.length;
const POSTFIX = PREFIX + 1;

/** A query in one spelling, on one line. Parsing it gives the same tree. */
export const printQuery = ({ stages }: Query): string => stages.map(printStage).join(' | ');

export function printExpression(node: Expression, minimum = 0): string {
  return precedenceOf(node) < minimum ? `(${bare(node)})` : bare(node);
}

function precedenceOf(node: Expression): number {
  if (node.kind === 'binary') return levelOf(node.operator.text);
  return node.kind === 'unary' ? PREFIX : POSTFIX;
}

const levelOf = (operator: string): number =>
  PRECEDENCE.findIndex((operators) => operators.includes(operator));
const print = (node: Expression): string => printExpression(node);
const list = <T>(items: T[], write: (item: T) => string): string => items.map(write).join(', ');
const optional = (keyword: string, node: Expression | undefined): string =>
  node ? ` ${keyword} ${print(node)}` : '';
const argument = ({ name, value }: Argument): string =>
  name ? `${name.text} = ${print(value)}` : print(value);
const items = (all: Item[]): string =>
  list(all, ({ value, alias }) => print(value) + optional('as', alias));
const orderings = (all: Ordering[]): string =>
  list(all, ({ value, descending }) => `${print(value)} ${descending ? 'desc' : 'asc'}`);
const conversions = (all: Conversion[]): string =>
  list(all, ({ field, type }) => `${print(field)}:${type.text}`);
const subquery = (query: Query): string => `(| ${printQuery(query)} |)`;

function bare(node: Expression): string {
  switch (node.kind) {
    case 'number':
    case 'bool':
    case 'severity':
      return String(node.value);
    case 'null':
      return 'null';
    case 'string':
      return stringLiteral(node.value);
    case 'regex':
      return `/${node.pattern}/${node.flags}`;
    case 'interval':
      return formatInterval(node.nanos);
    case 'timestamp':
      return `@'${node.nanos === 'now' ? 'now' : isoText(node.nanos)}'`;
    case 'toTimestamp':
      return `@(${print(node.operand)})`;
    case 'template':
      return `\`${node.parts.map((part) => (typeof part === 'string' ? part.replace(/[{}`\\]/g, '\\$&') : `{${print(part)}}`)).join('')}\``;
    case 'array':
      return `[${list(node.items, print)}]`;
    case 'field':
      return (node.side ? `${node.side}=>` : '') + keypathText(node);
    case 'parameter':
      return /^(timeRange\.)?\w+$/.test(node.name)
        ? `$p.${node.name}`
        : `$p[${stringLiteral(node.name)}]`;
    case 'index':
      return `${printExpression(node.operand, POSTFIX)}[${print(node.index)}]`;
    case 'slice':
      return `${printExpression(node.operand, POSTFIX)}[${[node.from, node.to].map((end) => (end ? print(end) : '')).join(':')}]`;
    case 'cast':
      return `${printExpression(node.operand, POSTFIX)}:${node.type.text}`;
    case 'call':
      return `${node.name.text}(${list(node.args, argument)})`;
    case 'unary':
      return node.operator + printExpression(node.operand, POSTFIX);
    case 'binary': {
      const level = levelOf(node.operator.text);
      return `${printExpression(node.left, level)} ${node.operator.text} ${printExpression(node.right, level + 1)}`;
    }
    case 'case': {
      const clauses = node.clauses.map(({ when, then }) => `${print(when)} -> ${print(then)}`);
      const parts = [
        node.subject && print(node.subject),
        ...clauses,
        node.fallback && `_ -> ${print(node.fallback)}`,
      ];
      return `${node.form} { ${parts.filter(Boolean).join(', ')} }`;
    }
    case 'subquery':
      return subquery(node.query);
  }
}

function timeframe(frame: Timeframe | undefined): string {
  if (frame?.kind === 'between') return optional('between', frame.from) + optional('and', frame.to);
  if (frame?.kind === 'around') {
    return optional('around', frame.time) + optional('interval', frame.interval);
  }
  return frame ? optional(frame.kind, frame.interval) : '';
}

function policies(all: Policies): string {
  return Object.entries(all)
    .map(
      ([event, action]) => ` on ${event === 'changed' ? 'datatype' : 'keypath'} ${event} ${action}`,
    )
    .join('');
}

const aggregates = (all: Item[]): string => (all.length > 0 ? ` aggregate ${items(all)}` : '');

function printStage(stage: Stage): string {
  switch (stage.kind) {
    case 'source':
      return `source ${stage.dataset.text}${stage.args.length > 0 ? `(${list(stage.args, argument)})` : ''}${timeframe(stage.timeframe)}`;
    case 'filter':
    case 'block':
      return `${stage.kind} ${print(stage.condition)}`;
    case 'lucene':
      return `lucene ${print(stage.text)}`;
    case 'limit':
      return `limit ${print(stage.count)}`;
    case 'orderby':
      return `orderby ${orderings(stage.orderings)}`;
    case 'dedupeby':
      return `dedupeby ${list(stage.keys, print)}${optional('keep', stage.keep)}${stage.orderings.length > 0 ? ` orderby ${orderings(stage.orderings)}` : ''}`;
    case 'create':
    case 'replace':
      return `${stage.kind} ${print(stage.target)}${optional(stage.kind === 'create' ? 'from' : 'with', stage.value)}${policies(stage.policies)}`;
    case 'remove':
      return `remove ${list(stage.fields, print)}`;
    case 'move':
      return `move ${print(stage.field)} to ${print(stage.target)}`;
    case 'convert':
      return `convert ${conversions(stage.conversions)}`;
    case 'redact':
      return `redact ${print(stage.field)} matching ${print(stage.pattern)} to ${print(stage.replacement)}`;
    case 'extract': {
      const types =
        stage.conversions.length > 0 ? ` datatypes ${conversions(stage.conversions)}` : '';
      return `extract ${print(stage.value)} into ${print(stage.target)} using ${print(stage.extractor)}${types}`;
    }
    case 'enrich':
      return `enrich ${print(stage.value)} into ${print(stage.target)} using ${stage.table.text}`;
    case 'roundtime':
      return `roundtime${stage.value ? ` ${print(stage.value)}` : ''} to ${print(stage.interval)}${optional('into', stage.target)}`;
    case 'choose':
    case 'distinct':
      return `${stage.kind} ${items(stage.items)}`;
    case 'groupby':
      return stage.keys.length > 0
        ? `groupby ${items(stage.keys)}${aggregates(stage.aggregates)}`
        : aggregates(stage.aggregates).trim();
    case 'multigroupby':
      return `multigroupby ${list(stage.sets, (set) => `(${items(set)})`)}${aggregates(stage.aggregates)}`;
    case 'countby':
      return `${stage.keys.length > 0 ? `countby ${items(stage.keys)}` : 'count'}${optional('into', stage.target)}${stage.order ? ` ${stage.order}` : ''}`;
    case 'top':
    case 'bottom':
      return `${stage.kind} ${print(stage.count)} ${items(stage.items)} by ${items(stage.by)}`;
    case 'explode':
      return `explode ${print(stage.value)} into ${print(stage.target)}${stage.preserve ? ' original preserve' : ''}`;
    case 'join': {
      const using = stage.using.length > 0 ? ` using ${list(stage.using, print)}` : '';
      return `join ${stage.type} ${subquery(stage.query)}${optional('on', stage.on)}${using} into ${print(stage.target)}`;
    }
    case 'union':
      return `union ${subquery(stage.query)}`;
    case 'stitch':
      return `stitch ${subquery(stage.query)} into ${print(stage.target)}${stage.merge ? ' merge' : ''}`;
    case 'unknown':
      return stage.text;
  }
}
