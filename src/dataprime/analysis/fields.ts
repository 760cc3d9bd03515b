import { replacing } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import { didYouMean, listOf, nearest } from '../../util/words.js';
import type { Field } from '../ast.js';
import { keypathText, shortKeypathText, type Keypath, type Root } from '../keypath.js';
import { stringLiteral } from '../literals.js';
import type { Context } from './context.js';
import { columnsOf, GENERATED_NAME, type Scope } from './scope.js';
import { primitive, typeAt, UNKNOWN, type Primitive, type Type } from './types.js';

type Standard = Record<string, Primitive | 'unknown'>;

const typed = (kind: Primitive | 'unknown', names: string): Standard =>
  Object.fromEntries(names.split(' ').map((name) => [name, kind]));

const STANDARD_FIELDS: Record<string, Record<Exclude<Root, '$d'>, Standard>> = {
  logs: {
    $m: {
      severity: 'severity',
      ...typed('timestamp', 'timestamp ingressTimestamp'),
      ...typed('string', 'logid templateid branchid priorityclass'),
      ...typed(
        'number',
        'timestampMicros processingOutputTimestampMicros processingOutputTimestampNanos',
      ),
    },
    $l: {
      ...typed(
        'string',
        'applicationname subsystemname category classname computername methodname ipaddress',
      ),
      threadid: 'unknown',
    },
  },
  spans: {
    $m: {
      timestamp: 'timestamp',
      cxEventId: 'string',
      ...typed('number', 'duration endTime timestampMillis'),
    },
    $l: typed('string', 'applicationName subsystemName serviceName operationName'),
  },
};

/** Names that people reach for, which logs keep elsewhere. */
const MISPLACED_IN_LOGS: [RegExp, string][] = [
  [/^(text|message|msg|body|log)$/i, 'The text of a log is in $d, under a key such as $d.message.'],
  [
    /^(service|servicename|app|application|namespace|subsystem)$/i,
    'Use $l.applicationname or $l.subsystemname, or a field of $d.',
  ],
  [/^(level|loglevel)$/i, 'Use $m.severity.'],
];

/** The type of a key of `$m`, in whichever dataset has it. */
export const standardKind = (key: string): string | undefined =>
  Object.values(STANDARD_FIELDS)
    .map(({ $m }) => own($m, key))
    .find(Boolean);

export function fieldType(field: Field, context: Context): Type {
  const { scope, right, report } = context;
  const sides = scopesFor(field, context);
  if (field.side && !right) {
    report.error(
      'type',
      field,
      `${field.side}=> can stand only in a join condition.`,
      'Remove it.',
    );
  }
  const found = sides.map((side) => lookUp(field, side)).filter((type) => type !== undefined);
  const [type] = found;
  if (!type) reportMissing(field, { ...context, scope: sides[0] ?? scope });
  else if (!right) checkStandard(field, context);
  if (type && !right && isOfSource(field, scope)) {
    report.sourceFields.push({ field, dataset: scope.dataset });
  }
  return type && found.length === 1 ? type : UNKNOWN;
}

export const isStandardField = ({ root, keys }: Keypath, dataset: string): boolean =>
  root !== '$d' && own(own(STANDARD_FIELDS, dataset)?.[root] ?? {}, keys.join('.')) !== undefined;

export function isOfSource({ root, keys: [key] }: Keypath, { data, dataset }: Scope): boolean {
  if (dataset === '' || key === undefined) return false;
  return (
    root !== '$d' || (data.kind === 'object' && data.isSource === true && !data.fields.has(key))
  );
}

export function lookUp(
  { root, keys }: Pick<Field, 'root' | 'keys'>,
  scope: Scope,
): Type | undefined {
  if (root === '$d') {
    const type = typeAt(scope.data, keys);
    if (type === undefined && scope.hasUnnamed && keys.some((key) => GENERATED_NAME.test(key))) {
      return UNKNOWN;
    }
    return type?.kind === 'gone' ? undefined : type;
  }
  if (!scope.hasMetadata) return undefined;
  const kind =
    keys.length === 1 ? own(own(STANDARD_FIELDS, scope.dataset)?.[root], keys[0] ?? '') : undefined;
  return kind && kind !== 'unknown'
    ? primitive(kind)
    : { kind: 'unknown', temporal: keys[0] === 'timestamp' };
}

function reportMissing(field: Field, { scope, report }: Context): void {
  const removal = field.root === '$d' ? typeAt(scope.data, field.keys) : undefined;
  const columns = columnsOf(scope);
  const siblings = columns ? [] : siblingsOf(field, scope);
  const replacedBy = siblings.length > 0 ? undefined : scope.replacedBy;
  const by = removal?.kind === 'gone' ? removal.by : replacedBy;
  const paths = columns?.map(({ keys }) => keys) ?? (by ? [] : siblings);
  const names = paths.map((keys) => shortKeypathText({ root: '$d', keys }));
  const name = shortKeypathText({ root: '$d', keys: field.keys });
  const renamed = [name, `_${name}`].find((each) => names.includes(each));
  const others =
    names.length > 0 && names.length <= 8
      ? `The fields here are ${listOf(names, 'and')}.`
      : undefined;
  let help: string;
  if (renamed) help = `Here it is named ${renamed}. You can also give it a name of your own there.`;
  else if (by === 'explode') {
    help = 'End the explode with "original preserve" to keep the other fields.';
  } else
    help = didYouMean(name, names) ?? others ?? (by ? `Read it before ${by}.` : 'Check its name.');
  const message = `${report.written(field)} does not exist${by ? ` after ${by}` : ''}, so it reads as null.`;
  report.warning(
    'missing-field',
    field,
    message,
    help,
    renamed ? replacing(field, renamed) : undefined,
  );
}

/** The fields beside this one, where the query settles them, as it does the groups of a regex. */
function siblingsOf({ keys }: Field, { data }: Scope): string[][] {
  const path = keys.slice(0, -1);
  const parent = typeAt(data, path);
  if (parent?.kind !== 'object' || parent.open) return [];
  return [...parent.fields.keys()].map((key) => [...path, key]);
}

function checkStandard(field: Field, { scope: { dataset }, report }: Context): void {
  const { root, keys } = field;
  const [key = '', ...deeper] = keys;
  const standard = own(STANDARD_FIELDS, dataset);
  if (root === '$d') {
    if (dataset !== 'spans' || key !== 'tags' || deeper.length < 2) return;
    report.warning(
      'pitfall',
      field,
      "A span's tag with dots in its name is one key.",
      `Write tags[${stringLiteral(deeper.join('.'))}].`,
    );
    return;
  }
  if (!standard || key === '' || own(standard[root], key)) return;

  const all = (['$m', '$l'] as const).flatMap((each) =>
    Object.keys(standard[each]).map((name) => ({ root: each, keys: [name] })),
  );
  const sameName = all.find(({ keys: [name] }) => name?.toLowerCase() === key.toLowerCase());
  const near = nearest(key, Object.keys(standard[root]), 0.25);
  const advice = misplacedKeyAdvice(dataset, key);
  // Only the labels of logs are a closed list.
  const labels =
    dataset === 'logs' && root === '$l'
      ? `The labels are ${listOf(Object.keys(standard.$l), 'and')}.`
      : undefined;
  const help = sameName
    ? `Write ${keypathText(sameName)}.`
    : (advice ?? (near && `Did you mean ${root}.${near}?`) ?? labels);
  const fix = sameName && deeper.length === 0 ? replacing(field, keypathText(sameName)) : undefined;
  if (help) {
    report.warning(
      'standard-field',
      field,
      `${root}.${key} is not a field of ${dataset}.`,
      help,
      fix,
    );
  }
}

/** In a join, a field that does not say its side may be on either. */
function scopesFor({ side }: Field, { scope, right }: Context): Scope[] {
  if (!right || side === 'left') return [scope];
  return side === 'right' ? [right] : [scope, right];
}

function misplacedKeyAdvice(dataset: string | undefined, key: string): string | undefined {
  if (dataset === 'logs') return MISPLACED_IN_LOGS.find(([pattern]) => pattern.test(key))?.[1];
  if (key !== 'severity') return undefined;
  return "Spans have no severity. Errors are in a tag, such as tags['error'].";
}
