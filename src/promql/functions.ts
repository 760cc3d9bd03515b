export type ValueType = 'scalar' | 'vector' | 'range' | 'string';

export interface FunctionSignature {
  parameters: ValueType[];
  /** How many must be given. */
  required: number;
  /** Whether the last parameter may be repeated. */
  variadic: boolean;
  returns: ValueType;
}

/** Signatures, each with the functions that have it, in Prometheus 2 and 3. `?` is optional, and `*` any number. */
const TABLE: Record<string, string> = {
  'vector -> vector':
    'abs absent acos acosh asin asinh atan atanh ceil cos cosh deg exp floor histogram_avg histogram_count histogram_stddev ' +
    'histogram_stdvar histogram_sum ln log10 log2 rad sgn sin sinh sort sort_desc sqrt tan tanh timestamp',
  'range -> vector':
    'absent_over_time avg_over_time changes count_over_time delta deriv first_over_time idelta increase irate last_over_time ' +
    'mad_over_time max_over_time min_over_time present_over_time rate resets stddev_over_time stdvar_over_time sum_over_time ' +
    'ts_of_first_over_time ts_of_last_over_time ts_of_max_over_time ts_of_min_over_time',
  'vector? -> vector': 'day_of_month day_of_week day_of_year days_in_month hour minute month year',
  'vector scalar -> vector': 'clamp_max clamp_min',
  'vector scalar scalar -> vector': 'clamp',
  'vector scalar? -> vector': 'round',
  'vector vector? -> vector': 'info',
  'vector string* -> vector': 'sort_by_label sort_by_label_desc',
  'vector string string string* -> vector': 'label_join',
  'vector string string string string -> vector': 'label_replace',
  'vector string scalar scalar* -> vector': 'histogram_quantiles',
  'scalar vector -> vector': 'histogram_quantile',
  'scalar scalar vector -> vector': 'histogram_fraction',
  'scalar range -> vector': 'quantile_over_time',
  'range scalar -> vector': 'predict_linear',
  'range scalar scalar -> vector': 'double_exponential_smoothing holt_winters',
  'vector -> scalar': 'scalar',
  'scalar -> vector': 'vector',
  '-> scalar': 'pi time start end step range',
};

const AGGREGATION_TABLE: Record<string, string> = {
  'vector -> vector': 'avg count group max min stddev stdvar sum',
  'scalar vector -> vector': 'bottomk limit_ratio limitk quantile topk',
  'string vector -> vector': 'count_values',
};

function read(table: Record<string, string>): Map<string, FunctionSignature> {
  return new Map(
    Object.entries(table).flatMap(([written, names]) => {
      const words = written.split(' ');
      const parameters = words.slice(0, -2);
      const signature: FunctionSignature = {
        parameters: parameters.map((word) => word.replace(/\W/, '') as ValueType),
        required: parameters.filter((word) => /\w$/.test(word)).length,
        variadic: written.includes('*'),
        returns: words.at(-1) as ValueType,
      };
      return names.split(' ').map((name) => [name, signature]);
    }),
  );
}

export const FUNCTIONS = read(TABLE);
export const AGGREGATIONS = read(AGGREGATION_TABLE);
