import type { MetricType } from '../../telemetry/snapshot.js';
import type { Json, JsonObject } from '../../util/json.js';

// A recipe file. `npm run docs` makes schemas/recipe.schema.json from these types, as it does for plans.

/** A regex that must match a whole name or value, or a list of them in order of preference. */
export type RecipePatterns = string | string[];

/** What a viewer may want to see first. */
export type RecipeTopic = 'errors' | 'latency' | 'traffic' | 'saturation';

/** @title cx-dashboards recipe */
export interface Recipe {
  /** For editors; it has no effect. */
  $schema?: string;
  /** It has no effect. */
  version?: Json;
  /** What the recipe shows. */
  description?: string;
  /** Parameters for $(name), each with its default. */
  params?: Json;
  /** When scaffold picks this recipe, and how. Without it, only `use` does. */
  scaffold?: RecipeScaffold;
  /** Sections, as in a plan. */
  sections?: Json;
  /** The name of its one section, beside widgets or rows. */
  name?: Json;
  /** The widgets of its one section. */
  widgets?: Json;
  /** The rows of its one section. */
  rows?: Json;
  /** Whether its one section starts closed. */
  collapsed?: Json;
}

export type RecipeScaffold = {
  /** Another recipe, whose `when` and `with` this one has unless it gives its own. */
  like?: string;
  /** The recipe applies if one of these is found. The first metric that fits is its anchor. */
  when?: RecipeSign[];
  /** Whether it shows that the service does its job, so that stand-ins are not needed. */
  primary?: boolean;
  /** General recipes that would be wrong or idle beside this one. */
  replaces?: string[];
  /** Metrics that the recipe has dealt with, shown or not, so that scaffold makes no guess about them. */
  covers?: RecipePatterns;
  /** From a metric's name in the queries to its other spellings. The unit and labels must be the same. */
  spellings?: Record<string, RecipePatterns>;
  /** From a metric that exists only during a fault to one that always does, and whose labels pick the same things. */
  sparse?: Record<string, string>;
  /** Where each parameter's value comes from. */
  with?: Record<string, RecipeFinder>;
  /** Settings for single widgets, by title. */
  widgets?: Record<string, RecipeWidget>;
  /** Sentences for the plan's assumptions. */
  assumptions?: RecipeAssumption[];
} & Ranking &
  Guard;

interface Ranking {
  /**
   * How much it matters. A recipe's later widgets rank a little lower than its first.
   * @minimum 0
   * @maximum 100
   * @default 50
   */
  rank?: number;
  topic?: RecipeTopic;
}

interface SimpleGuard {
  /** Only if each of these holds: a parameter was found, a recipe applies, or for `primary`, a primary one does. */
  if?: string | string[];
  /** Only if none of these holds. */
  unless?: string | string[];
}

export interface Guard extends SimpleGuard {
  /** Only if one of these holds. */
  anyOf?: SimpleGuard[];
}

/** A metric's name as a regex, or its long form. */
export type RecipeSign =
  | string
  | {
      /** The metric's name; for a histogram or summary, without _bucket, _sum or _count. */
      metric?: RecipePatterns;
      /** Names that do not count. */
      except?: RecipePatterns;
      /** A metric that fits one of these conditions does not count. */
      exceptWith?: RecipeCondition[];
      /** The types that count. */
      types?: MetricType[];
      /** Whether a metric that is always zero does not count. */
      active?: boolean;
      /** In place of a metric: the service has these rows. */
      rows?: 'logs' | 'spans';
    };

export type RecipeWidget = {
  /** Only if this metric, as the queries spell it, is not always zero. */
  ifActive?: string;
} & Ranking &
  Guard;

export type RecipeAssumption =
  | string
  | ({
      /** The sentence. */
      text: string;
    } & Guard);

/** @exclusive anchor rows metric sibling label field oneOf allOf seen opposite target */
export interface RecipeFinder {
  /** The anchor's name, the series that counts its events, its unit, or the label that tells its replicas apart. */
  anchor?: 'name' | 'counter' | 'unit' | 'replica';
  /** What picks the service's rows, the tier that has them, the shortest range that shows the present, or the condition for a failed span. */
  rows?: 'match' | 'tier' | 'window' | 'failed';
  /** The name of a metric that matches. */
  metric?: RecipePatterns;
  /** The name of a metric that differs from the anchor's only in its ending. */
  sibling?: {
    /** The ending of the anchor's name. */
    from: RecipePatterns;
    /** The ending of the other's. */
    to: RecipePatterns;
  };
  /** The name of a label of the anchor that matches. */
  label?: RecipePatterns;
  /** The keypath of a text field of the rows that matches. */
  field?: RecipePatterns;
  /** The first of these conditions that fits the anchor. */
  oneOf?: RecipeCondition[];
  /** All of these conditions that fit the anchor. */
  allOf?: RecipeCondition[];
  /** A value that depends on what a field of the rows has held. */
  seen?: {
    /** A full keypath. */
    field: string;
    /** From each value to the field's values that lead to it. The first that fits wins. */
    gives: Record<string, RecipePatterns>;
  };
  /** The opposite of the conditions in another parameter. */
  opposite?: string;
  /** The user's target. A latency is given in the anchor's unit. */
  target?: 'success' | 'latency' | 'p99' | 'throughput';
  /** The target to assume if the user gave none, in percent, seconds or requests a second. */
  assume?: number;
  /** Multiplies the target; for success, the share that may fail. */
  times?: number;
  /** Makes thresholds of the target: the colour below it, and the colour from it. */
  colors?: string[];
  /** The value if nothing is found. Without it, the parameter keeps its default. */
  otherwise?: Json;
  /** Whether the recipe does not apply to an anchor for which nothing is found. */
  required?: boolean;
}

/** A condition on one of the anchor's labels, chosen by the values that the label has. */
export interface RecipeCondition {
  /** The label's name. Left out, the anchor fits with no condition. */
  label?: RecipePatterns;
  /** Only for an anchor of this name. */
  metric?: RecipePatterns;
  /** Only if the label has known values, and all of them match. */
  all?: RecipePatterns;
  /** Only if one of its values matches. */
  some?: RecipePatterns;
  /** Only if the label has values that the snapshot does not list, or with false, has none. */
  unlisted?: boolean;
  /** The condition: a value, a list, { regex } or { not }. Left out, it is the values that `some` matches. */
  is?: string | string[] | JsonObject;
}
