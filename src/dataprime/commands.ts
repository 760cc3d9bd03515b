type CommandEntry = [names: string, syntax: string, description: string];

const TABLE = {
  source: [
    'from',
    'source dataset [between time and time | last interval | around time [interval interval] | timeshifted interval]',
    'Chooses the dataset to read. It starts a query, and may set its own time range.',
  ],
  filter: ['f where', 'filter condition', 'Keeps the rows for which a condition is true.'],
  block: ['', 'block condition', 'Drops the rows for which a condition is true.'],
  find: [
    'text',
    "find 'phrase' in field",
    'Keeps the rows in which a field holds a phrase. It matches whole words and ignores case.',
  ],
  wildfind: ['wildtext', "wildfind 'phrase'", 'Keeps the rows that hold a phrase in any field.'],
  lucene: ['', "lucene 'query'", 'Keeps the rows that match a Lucene query.'],
  limit: ['', 'limit count', 'Keeps the first rows. Sort first if it matters which.'],
  orderby: [
    'sortby order+by sort+by',
    'orderby expression [asc | desc], ...',
    'Sorts the rows, rising unless told otherwise.',
  ],
  dedupeby: [
    '',
    'dedupeby expression, ... [keep count] [orderby expression [asc | desc], ...]',
    'Keeps one whole row for each key, or a given number of them.',
  ],
  create: ['add a c', 'create field from expression', 'Sets a field. The other fields stay.'],
  replace: ['', 'replace field with expression', 'Gives a field a new value.'],
  remove: ['r', 'remove field, ...', 'Deletes fields, with all that is under them.'],
  move: [
    'm',
    'move field to field',
    'Renames a field, with all that is under it. Moving an object to $d spreads its keys.',
  ],
  convert: [
    'conv',
    'convert field:type, ...',
    'Changes the types of fields for the rest of the query.',
  ],
  redact: [
    '',
    "redact field matching /regex/ to 'replacement'",
    'Overwrites each match of a regex or text inside a field.',
  ],
  extract: [
    'e',
    'extract expression into field using extractor(...) [datatypes key:type, ...]',
    'Parses text into a field. The extractors are regexp, multi_regexp, kv, jsonobject and split.',
  ],
  enrich: [
    '',
    'enrich expression into field using table',
    'Adds the row of a lookup table that has a given key.',
  ],
  roundtime: [
    '',
    'roundtime [timestamp] to interval [into field]',
    'Rounds a time down to a bucket. It is an old command; divide the timestamp by an interval instead.',
  ],
  choose: [
    'select',
    'choose expression [as field], ...',
    'Keeps only the given values of each row.',
  ],
  groupby: [
    '',
    'groupby expression [as field], ... [aggregate aggregation [as field], ...]',
    'Makes one row for each combination of keys. Only the keys and aggregates remain.',
  ],
  aggregate: ['agg', 'aggregate aggregation [as field], ...', 'Makes one row for the whole input.'],
  multigroupby: [
    '',
    'multigroupby (expression [as field], ...), ... aggregate aggregation [as field], ...',
    'Groups in several ways at once. A key outside the grouping of a row is null.',
  ],
  count: [
    '',
    'count [into field]',
    'Makes one row with the number of rows, named _count unless told otherwise.',
  ],
  countby: [
    '',
    'countby expression [as field], ... [into field] [asc | desc]',
    'Counts the rows for each combination of keys, into _count unless told otherwise.',
  ],
  distinct: [
    '',
    'distinct expression [as field], ...',
    'Makes one row for each combination of values.',
  ],
  top: [
    '',
    'top count expression [as field], ... by expression [as field]',
    'Keeps the rows or groups that rank highest. An aggregation makes the other values group keys.',
  ],
  bottom: [
    '',
    'bottom count expression [as field], ... by expression [as field]',
    'Keeps the rows or groups that rank lowest. An aggregation makes the other values group keys.',
  ],
  explode: [
    '',
    'explode array into field [original preserve]',
    'Makes a row for each element of an array. The other fields are dropped unless preserved.',
  ],
  join: [
    '',
    'join [left | inner | full | cross] (| query |) [on condition | using field, ...] into field',
    'Puts each matching row of another query under a field.',
  ],
  union: ['', 'union (| query |)', 'Adds the rows of another query.'],
  stitch: [
    '',
    'stitch (| query |) into field [merge]',
    'Pairs the rows with those of another query by position.',
  ],
} satisfies Record<string, CommandEntry>;

export interface Command {
  name: keyof typeof TABLE;
  aliases: string[];
  syntax: string;
  description: string;
}

export const COMMANDS: Command[] = Object.entries(TABLE).map(
  ([name, [aliases, syntax, description]]) => ({
    name: name as Command['name'],
    aliases: aliases
      .split(' ')
      .filter(Boolean)
      .map((alias) => alias.replace('+', ' ')),
    syntax,
    description,
  }),
);

const BY_NAME = new Map(
  COMMANDS.flatMap((command) => [command.name, ...command.aliases].map((name) => [name, command])),
);

export const commandNamed = (name: string): Command | undefined => BY_NAME.get(name);
