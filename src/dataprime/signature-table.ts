/**
 * Every function, by category: `name(parameters): result`, then what it does. `a/b` gives a function or a parameter
 * a second name, `?` makes a parameter optional, and `literal` means that it cannot be computed. `T` is any type, `S`
 * any but an array or object, and `O` those of `S` that have an order; one letter is one type throughout a call.
 */
export const SIGNATURE_TABLE = {
  string: {
    'byteLength(string/value: string): number': 'Counts the bytes of text in UTF-8.',
    'chr(number/value: number): string': 'Gives the character with a code point.',
    'codepoint(string/value: string): number': 'Gives the code point of one character.',
    'concat(value: string, ...values: string): string': 'Joins texts into one.',
    'contains(string/value: string, substring: string): bool':
      'Tests for a piece of text anywhere, minding case.',
    'decodeBase64(value: string): string': 'Reads Base64 as text.',
    'encodeBase64(value: string): string': 'Writes text as Base64.',
    'endsWith(string/value: string, suffix: string): bool': 'Tests how text ends.',
    'indexOf(string/value: string, substring: string): number':
      'Finds where a piece of text first occurs. Positions count from 0, and a miss is -1.',
    'length(value: string): number':
      'Counts the characters of text. For an array, use arrayLength.',
    'ltrim(value: string): string': 'Drops white space from the start.',
    'matches(string/value: string, regexp/pattern: regexp): bool':
      'Tests text against a regex. Whether all of the text must match may differ by tier.',
    'padLeft/pad(value: string, charCount: number, fillWith: string): string':
      'Brings text to a length by filling on the left. Longer text is cut.',
    'padRight(value: string, charCount: number, fillWith: string): string':
      'Brings text to a length by filling on the right. Longer text is cut.',
    'regexpSplitParts(string/value: string, delimiter: regexp, index: number): string':
      'Splits text at a regex and gives one piece. Pieces count from 1.',
    'rtrim(value: string): string': 'Drops white space from the end.',
    'splitParts(string/value: string, delimiter: string, index: number): string':
      'Splits text at a delimiter and gives one piece. Pieces count from 1.',
    'startsWith(string/value: string, prefix: string): bool': 'Tests how text starts.',
    'substr(value: string, from: number, length?: number): string':
      'Cuts a piece out of text. Positions count from 0.',
    'textSearch(target: any, phrase: literal string): bool':
      'Looks for whole words in a value, an object or an array, ignoring case.',
    'toLowerCase(value: string): string': 'Puts text in lower case.',
    'toUpperCase(value: string): string': 'Puts text in upper case.',
    'trim(value: string): string': 'Drops white space from both ends.',
    'urlDecode(string: string): string': 'Reads percent-encoded text.',
    'urlEncode(string: string): string': 'Makes text safe for a URL.',
  },
  number: {
    'abs(number: number): number': 'Drops the sign of a number.',
    'ceil(number: number): number': 'Gives the next whole number upwards.',
    'e(): number': 'Gives the base of natural logarithms.',
    'floor(number: number): number': 'Gives the next whole number downwards.',
    'fromBase(string: string, radix: number): number':
      'Reads a number that is written in another base.',
    'ln(number: number): number': 'Takes the logarithm to base e.',
    'log(base: number, number: number): number': 'Takes the logarithm to a given base.',
    'log2(number: number): number': 'Takes the logarithm to base 2.',
    'max(value: number, ...values: number): number': 'Picks the greatest of its arguments.',
    'min(value: number, ...values: number): number': 'Picks the least of its arguments.',
    'mod(number: number, divisor: number): number': 'Gives the remainder of a division.',
    'pi(): number': "Gives a circle's circumference over its diameter.",
    'power(number: number, exponent: number): number': 'Raises a number to a power.',
    'random(): number': 'Draws a number from 0 up to, but not including, 1.',
    'randomInt(upperBound: number): number':
      'Draws a whole number from 0 up to, but not including, a bound.',
    'round(number: number, digits?: number): number':
      'Rounds to a whole number, or to some decimals.',
    'sqrt(number: number): number': 'Takes the square root.',
    'sum(value: number, ...values: number): number': 'Adds up its arguments.',
    'toBase(number: number, radix: number): string': 'Writes a number in another base.',
  },
  general: {
    'firstNonNull(value: T, ...values: T): T': 'Picks the first argument that has a value.',
    'if(condition: bool, then: T, else?: T): T': 'Picks one of two values by a condition.',
    'in(comparand: S, value: S, ...values: S): bool': 'Tests whether a value is one of several.',
    'isUuid(uuid: string): bool': 'Tests whether text has the form of a UUID.',
    'randomUuid/uuid(): string': 'Draws a new UUID.',
    'recordLocation(): string':
      'Says where the archive keeps the row. It is null on the frequent tier.',
  },
  ip: {
    'ipInRange(ip: string, startIp: string, endIp: string): bool':
      'Tests whether an address lies between two others.',
    'ipInSubnet(ip: string, ipPrefix: string): bool':
      'Tests whether an address belongs to a network such as 10.0.0.0/8.',
    'ipPrefix(ip: string, subnetSize: number): string':
      'Gives the network of a given size that an address belongs to.',
  },
  time: {
    'addInterval(left: interval, right: interval): interval': 'Adds two intervals.',
    'addTime(t: timestamp, i: interval): timestamp': 'Moves a time forwards.',
    'diffTime(to: timestamp, from: timestamp): interval':
      'Measures from the second time to the first.',
    'divideInterval(i: interval, divisor: number): interval': 'Divides an interval by a number.',
    'extractTime(timestamp: timestamp, unit: literal dateunit, tz?: string): number':
      'Reads one part of a date or clock time, such as the hour.',
    'formatInterval(interval: interval, scale?: timeunit): string':
      'Writes an interval as text, with no unit above the scale.',
    'formatTimestamp(timestamp: timestamp, format?: string, tz?: string): string':
      'Writes a time as text. The format is iso8601, timestamp_milli and the like, or a strftime pattern.',
    'fromUnixTime(unixTime: number, timeUnit?: timeunit): timestamp':
      'Turns a count since 1970 into a time. The unit is milliseconds unless given.',
    'multiplyInterval(i: interval, factor: number): interval':
      'Multiplies an interval by a number.',
    'now(offset?: interval): timestamp': 'Gives the time at which the query started.',
    'parseInterval(string: string): interval': 'Reads text such as 1h30m as an interval.',
    'parseTimestamp/parseToTimestamp(string: string, format?: string, tz?: string): timestamp':
      'Reads text as a time. Text that does not fit gives null.',
    'roundInterval(interval: interval, scale: timeunit): interval':
      'Cuts an interval down to whole units.',
    'roundTime/timeRound(date/sourceTimestamp: timestamp, interval/timeInterval: interval): timestamp':
      'Gives the start of the bucket that a time is in.',
    'subtractInterval(left: interval, right: interval): interval':
      'Takes the second interval from the first.',
    'subtractTime(t: timestamp, i: interval): timestamp': 'Moves a time backwards.',
    'toInterval(number: number, timeUnit?: timeunit): interval':
      'Turns a number into an interval. The unit is nanoseconds unless given.',
    'toIso8601DateTime(timestamp: timestamp): string':
      'Writes a time in ISO 8601. It is deprecated; use formatTimestamp.',
    'toTimeUnit(interval: interval, timeUnit?: timeunit): number':
      'Turns an interval into a number. The unit is nanoseconds unless given.',
    'toUnixTime(timestamp: timestamp, timeUnit?: timeunit): number':
      'Turns a time into a count since 1970. The unit is milliseconds unless given.',
  },
  array: {
    'arrayAppend(array: array<T>, element: T): array<T>': 'Puts an element after the last.',
    'arrayConcat(array1: array<T>, array2: array<T>): array<T>': 'Joins two arrays into one.',
    'arrayContains(array: array<S>, element: S): bool': 'Tests whether an array has an element.',
    'arrayInsertAt(array: array<T>, position: number, value: T): array<T>':
      'Puts a new element at a position. Positions count from 0.',
    'arrayJoin(array: array<S>, delimiter: string): string':
      'Writes the elements as one text, with a delimiter between them.',
    'arrayLength(array: array<any>): number': 'Counts the elements.',
    'arrayRemove(array: array<S>, element: S): array<S>':
      'Leaves out the elements that equal a value.',
    'arrayRemoveAt(array: array<T>, position: number): array<T>':
      'Leaves out the element at a position. Positions count from 0.',
    'arrayReplaceAll(array: array<S>, value: S, newValue: S): array<S>':
      'Changes the elements that equal a value.',
    'arrayReplaceAt(array: array<T>, position: number, value: T): array<T>':
      'Changes the element at a position. Positions count from 0.',
    'arraySort(array: array<O>, desc?: literal bool, nullsFirst?: literal bool): array<O>':
      'Puts the elements in order.',
    'arraySplit(string: string, delimiter: string|regexp): array<string>':
      'Splits text into an array.',
    'cardinality(array: array<S>): number': 'Counts the different elements.',
    'inArray(element: S, array: array<S>): bool': 'Tests whether a value is in an array.',
    'isEmpty(array: array<any>): bool': 'Tests whether an array has no elements.',
    'isSubset(array1: array<S>, array2: array<S>): bool':
      'Tests whether the second array has every element of the first.',
    'isSuperset(array1: array<S>, array2: array<S>): bool':
      'Tests whether the first array has every element of the second.',
    'setDiff(array1: array<S>, array2: array<S>): array<S>':
      'Gives the elements that the second array lacks.',
    'setDiffSymmetric(array1: array<S>, array2: array<S>): array<S>':
      'Gives the elements that the two arrays do not share.',
    'setEqualsTo(array1: array<S>, array2: array<S>): bool':
      'Tests whether two arrays have the same elements, in any order and number.',
    'setIntersection(array1: array<S>, array2: array<S>): array<S>':
      'Gives the elements that both arrays have.',
    'setUnion(array1: array<S>, array2: array<S>): array<S>':
      'Gives the elements of both arrays, each once.',
  },
  aggregation: {
    'any_value(expression?: T): T': 'Picks one value of the group that is not null.',
    'approx_count_distinct(value/expression: S, ...values: any): number':
      'Estimates how many different values a group has.',
    'avg(expression: number): number': 'Averages the values of a group.',
    'collect(expression: T, distinct?: literal bool, limit?: literal number, ignoreNulls?: literal bool): array<T>':
      'Puts the values of a group in an array.',
    'count(expression?: T): number':
      'Counts the rows of a group, or those in which a value is not null.',
    'count_if(condition: bool, expression?: T): number':
      'Counts the rows of a group that meet a condition.',
    'distinct_count(expression: S): number':
      'Counts the different values of a group exactly. The frequent tier may lack it.',
    'distinct_count_if(condition: bool, expression: S): number':
      'Counts the different values in the rows that meet a condition.',
    'max(expression: O): O': 'Picks the greatest value of a group.',
    'max_by(sortKey: O, expression: T): T':
      'Picks a value from the row with the greatest key. The key comes first.',
    'median(expression: number): number':
      'Picks the middle value of a group. It is not in every reference; percentile(0.5, x) is.',
    'min(expression: O): O': 'Picks the least value of a group.',
    'min_by(sortKey: O, expression: T): T':
      'Picks a value from the row with the least key. The key comes first.',
    'percentile(percentile: number, expression: number, errorThreshold/error_threshold?: number): number':
      'Estimates the value that a share of the group lies below. The share, from 0 to 1, comes first.',
    'sample_stddev(expression: number): number':
      'Gives the standard deviation of a group that is a sample.',
    'sample_variance(expression: number): number':
      'Gives the variance of a group that is a sample.',
    'stddev(expression: number): number': 'Gives the standard deviation of a group.',
    'sum(expression: number): number': 'Adds up the values of a group.',
    'variance(expression: number): number': 'Gives the variance of a group.',
  },
  extractor: {
    'jsonobject(max_unescape_count?: number): object': 'Reads JSON text, for extract.',
    'kv(pair_delimiter?: string, key_delimiter?: string, quote_char_value?: string): object':
      'Reads pairs such as a=1 b=2, for extract.',
    'multi_regexp(e: regexp): array<string>': 'Collects every match of a regex, for extract.',
    'regexp(e: regexp): object': 'Makes a key of each named group of a regex, for extract.',
    'split(delimiter?: string, element_datatype?: any): array<any>':
      'Splits text into strings, numbers or bools, for extract.',
  },
};
