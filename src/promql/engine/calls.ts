import { unwrap, type Call, type Expression } from '../ast.js';
import { FUNCTIONS, type ValueType } from '../functions.js';
import { failure } from './errors.js';
import type { Evaluator } from './evaluator.js';
import { distinct, nonEmpty, type Grid, type Scalar, type Track } from './grid.js';
import { histogramQuantile } from './histogram.js';
import { absentLabels, labelJoin, labelReplace, type Relabel } from './label-functions.js';
import { unnamed } from './labels.js';
import { RANGE_FUNCTIONS, type RangeFunction } from './range-functions.js';
import { SAMPLE_FUNCTIONS, type SampleFunction } from './sample-functions.js';
import { byValue } from './statistics.js';
import { WindowReader } from './window.js';

type Implementation = (evaluator: Evaluator, call: Call) => Scalar | Track[];

const IMPLEMENTATIONS = new Map<string, Implementation>([
  ...[...RANGE_FUNCTIONS].map(([name, compute]): [string, Implementation] => [
    name,
    (evaluator, call) => distinct(overWindows(evaluator, call, compute)),
  ]),
  ...[...SAMPLE_FUNCTIONS].map(([name, compute]): [string, Implementation] => [
    name,
    overSamples(compute),
  ]),
  ['pi', ({ grid }) => grid.scalar(() => Math.PI)],
  ['time', ({ grid }) => grid.scalar((step) => grid.timeAt(step) / 1000)],
  ['scalar', onlyValue],
  ['vector', asVector],
  ['timestamp', timestamp],
  ['absent', (evaluator, call) => absence(evaluator.grid, call, evaluator.vector(call.args[0]))],
  [
    'absent_over_time',
    (evaluator, call) =>
      absence(
        evaluator.grid,
        call,
        overWindows(evaluator, call, () => 1),
      ),
  ],
  ['label_replace', relabelling(labelReplace)],
  ['label_join', relabelling(labelJoin)],
  ['sort', sorting('rising')],
  ['sort_desc', sorting('falling')],
  [
    'histogram_quantile',
    (evaluator, { args }) =>
      histogramQuantile(evaluator.grid, evaluator.scalar(args[0]), evaluator.vector(args[1])),
  ],
]);

export const hasFunction = (name: string): boolean => IMPLEMENTATIONS.has(name);

export function callFunction(evaluator: Evaluator, call: Call): Scalar | Track[] {
  const implementation = IMPLEMENTATIONS.get(call.name.text);
  if (!implementation) throw failure(`unknown function with name "${call.name.text}"`);
  return implementation(evaluator, call);
}

function argumentsOfType({ name, args }: Call, type: ValueType): Expression[] {
  return args.filter((_, index) => FUNCTIONS.get(name.text)?.parameters[index] === type);
}

function parametersOf(evaluator: Evaluator, call: Call): (step: number) => number[] {
  const scalars = argumentsOfType(call, 'scalar').map((arg) => evaluator.scalar(arg));
  return (step) => scalars.map((scalar) => scalar[step] ?? NaN);
}

function overWindows(evaluator: Evaluator, call: Call, compute: RangeFunction): Track[] {
  const { grid } = evaluator;
  const { series, length, endAt } = evaluator.range(argumentsOfType(call, 'range')[0]);
  const parametersAt = parametersOf(evaluator, call);
  const reader = new WindowReader(grid.budget);
  return series.map((each) => {
    const samples = each.samples();
    return grid.track(
      call.name.text === 'last_over_time' ? each.labels : unnamed(each.labels),
      (step) => {
        const window = reader.read(samples, endAt(step) - length, endAt(step));
        return window && compute(window, parametersAt(step), grid.timeAt(step));
      },
    );
  });
}

function overSamples(compute: SampleFunction): Implementation {
  return (evaluator, call) => {
    const { grid } = evaluator;
    const [operand] = argumentsOfType(call, 'vector');
    // Only the date functions may leave it out, and they then read the time of the step.
    const tracks = operand
      ? evaluator.vector(operand)
      : [grid.track({}, (step) => grid.timeAt(step) / 1000)];
    const parametersAt = parametersOf(evaluator, call);
    return grid.merged(
      tracks.map((track) =>
        grid.map(track, unnamed(track.labels), (value, step) => compute(value, parametersAt(step))),
      ),
    );
  };
}

function onlyValue(evaluator: Evaluator, { args }: Call): Scalar {
  const tracks = evaluator.vector(args[0]);
  return evaluator.grid.scalar((step) => {
    const [only, other] = evaluator.grid.presentAt(tracks, step);
    return only && !other ? only.at(step) : NaN;
  });
}

function asVector(evaluator: Evaluator, { args }: Call): Track[] {
  const scalar = evaluator.scalar(args[0]);
  return [evaluator.grid.track({}, (step) => scalar[step])];
}

/** Only a selector's samples have times of their own; a computed sample has the time of its step. */
function timestamp(evaluator: Evaluator, { args: [argument] }: Call): Track[] {
  const { grid } = evaluator;
  const node = argument && unwrap(argument);
  const isStored = node?.kind === 'selector';
  const tracks = isStored ? evaluator.current(node, 'times') : evaluator.vector(node);
  return grid.merged(
    tracks.map((track) =>
      grid.map(
        track,
        unnamed(track.labels),
        (time, step) => (isStored ? time : grid.timeAt(step)) / 1000,
      ),
    ),
  );
}

function absence(grid: Grid, { args: [argument] }: Call, tracks: Track[]): Track[] {
  const labels = argument ? absentLabels(argument) : {};
  return nonEmpty([
    grid.track(labels, (step) => (tracks.some((track) => track.has(step)) ? undefined : 1)),
  ]);
}

function relabelling(prepare: (strings: string[]) => Relabel): Implementation {
  return (evaluator, { args: [operand, ...strings] }) => {
    const relabel = prepare(strings.map((arg) => evaluator.string(arg)));
    const { grid } = evaluator;
    return grid.merged(
      evaluator.vector(operand).map((track) => {
        const labels = relabel(track.labels);
        grid.budget.spendTime(Object.values(labels).join('').length);
        return track.relabelled(labels);
      }),
    );
  };
}

/** Order shows only in an instant query, whose one step is the first. */
function sorting(direction: 'rising' | 'falling'): Implementation {
  const order = byValue(direction);
  return (evaluator, { args }) =>
    evaluator.vector(args[0]).toSorted((a, b) => order(a.at(0), b.at(0)));
}
