import type { Json, JsonObject } from '../util/json.js';

// A test file. `npm run docs` makes schemas/test.schema.json from these types, as it does for plans.

/**
 * @title cx-dashboards tests
 * @exclusive dashboard recipe; dashboard with
 */
export interface Test {
  /** For editors; it has no effect. */
  $schema?: string;
  /** The path of a plan or of dashboard JSON, from this file. */
  dashboard?: string;
  /** In place of a dashboard: a recipe's name or path. */
  recipe?: string;
  /** The recipe's parameters. */
  with?: JsonObject;
  /** The plan's parameters, as --set gives them. */
  set?: Record<string, Scalar>;
  /**
   * The cases, each with data of its own.
   * @minItems 1
   */
  tests: TestCase[];
}

type Scalar = string | number | boolean;

/** @pattern ^(\d+[wdhms])+$ */
type Duration = string;

/** Rows, or the path of a file of JSON lines. Beside a row's own fields, keys may be $l.NAME, $m.NAME, $ago and $count. */
export type TestRows = string | JsonObject[];

export interface TestCase {
  /** What the data stands for. */
  name: string;
  /** The time between two samples. The default is 1m. */
  interval?: Duration;
  /** From each series to its samples in promtool's notation, such as 0+10x60. All start together. */
  series?: Record<string, string | number>;
  logs?: TestRows;
  spans?: TestRows;
  /** The range that the viewer picks. The default is the dashboard's. */
  time?: Duration;
  /** The values that the viewer picks for variables. */
  vars?: Record<string, Scalar | Scalar[]>;
  /** What each widget must show, by its title or key. */
  expect: Record<string, TestExpectation>;
}

export interface TestExpectation {
  /** The widget's one number, or a card's text. It matches to the digits that are written. */
  value?: number | string;
  /** The colour of its thresholds or mapping, such as red. */
  color?: string;
  /** The text of its mapping or threshold, or its number with its unit. */
  text?: string;
  /** The last value of each line, bar, slice or tile that is named here. */
  series?: Record<string, number>;
  /** How many lines, bars, slices or tiles there are. */
  count?: number;
  /** How many rows a table has, or the rows in order, each with some of its columns. */
  rows?: number | Record<string, Json>[];
  /** Whether it shows nothing. */
  empty?: boolean;
}
