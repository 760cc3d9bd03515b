import type { Binary, Name } from '../ast.js';
import { failure } from './errors.js';
import type { Grid, Track } from './grid.js';
import {
  dropping,
  groupBy,
  keeping,
  labelsText,
  labelValue,
  NAME,
  unnamed,
  withLabel,
} from './labels.js';
import { operationOf } from './operators.js';
import type { Labels } from './series.js';

const textsOf = (names: Name[] = []): string[] => names.map(({ text }) => text);

/** The labels by which a series finds its partners. */
function signatureFor({ matching }: Binary): (track: Track) => Labels {
  const names = textsOf(matching?.labels);
  return ({ labels }) =>
    matching?.on ? keeping(labels, names) : dropping(labels, [NAME, ...names]);
}

/** `and`, `or` and `unless`. */
export function combineSets(grid: Grid, node: Binary, left: Track[], right: Track[]): Track[] {
  const signatureOf = signatureFor(node);
  const filter = (tracks: Track[], others: Track[], wantsPartner: boolean): Track[] => {
    const occupied = new Map<string, Track>();
    for (const [key, { members }] of groupBy(others, signatureOf)) {
      occupied.set(
        key,
        grid.track({}, (step) => (members.some((member) => member.has(step)) ? 1 : undefined)),
      );
    }
    return tracks.map((track) => {
      const partners = occupied.get(labelsText(signatureOf(track)));
      return grid.map(track, track.labels, (value, step) =>
        (partners?.has(step) ?? false) === wantsPartner ? value : undefined,
      );
    });
  };
  const { text } = node.operator;
  return grid.merged(
    text === 'or' ? [...left, ...filter(right, left, false)] : filter(left, right, text === 'and'),
  );
}

/** Arithmetic and comparisons between two vectors. */
export function combineVectors(grid: Grid, node: Binary, left: Track[], right: Track[]): Track[] {
  const group = node.matching?.group;
  const isSwapped = group?.side === 'right';
  const [many, one] = isSwapped ? [right, left] : [left, right];
  const signatureOf = signatureFor(node);
  const operation = operationOf(node);
  const partners = partnersBySignature(grid, one, many, signatureOf, isSwapped ? 'left' : 'right');
  const lastingLabels = resultLabelsFor(node, operation.keepsName);
  const results: Track[] = [];

  for (const [key, { members }] of groupBy(many, signatureOf)) {
    const partnerAt = partners.get(key);
    if (!partnerAt) continue;
    const isTaken = new Uint8Array(grid.steps);
    for (const member of members) {
      const byPartner = new Map<Track, Track>();
      grid.budget.spendTime(grid.steps);
      for (let step = 0; step < grid.steps; step++) {
        const partner = partnerAt[step];
        if (!partner || !member.has(step)) continue;
        const leftValue = (isSwapped ? partner : member).at(step);
        const value = operation.apply(
          leftValue,
          (isSwapped ? member : partner).at(step),
          leftValue,
        );
        if (value === undefined) continue;
        if (!group && isTaken[step]) {
          throw failure(
            'multiple matches for labels: many-to-one matching must be explicit (group_left/group_right)',
          );
        }
        isTaken[step] = 1;
        const result =
          byPartner.get(partner) ?? grid.emptyTrack(lastingLabels(member.labels, partner.labels));
        byPartner.set(partner, result);
        result.set(step, value);
      }
      results.push(...byPartner.values());
    }
  }
  return grid.merged(
    results,
    'multiple matches for labels: grouping labels must ensure unique matches',
  );
}

/** For each signature, the series of the "one" side that holds it at each step. */
function partnersBySignature(
  grid: Grid,
  one: Track[],
  many: Track[],
  signatureOf: (track: Track) => Labels,
  side: 'left' | 'right',
): Map<string, (Track | undefined)[]> {
  const partners = new Map<string, (Track | undefined)[]>();
  for (const [key, { members }] of groupBy(one, signatureOf)) {
    grid.budget.spendSamples(grid.steps);
    const holders = Array.from({ length: grid.steps }, (_, step) => {
      const [holder, rival] = grid.presentAt(members, step);
      // Prometheus does not look for duplicates at a step where the other side is empty.
      if (holder && rival && grid.presentAt(many, step).length > 0) {
        throw failure(
          `found duplicate series for the match group ${key} on the ${side} hand-side of the operation: ` +
            `[${labelsText(rival.labels)}, ${labelsText(holder.labels)}]; many-to-many matching not allowed`,
        );
      }
      return holder;
    });
    partners.set(key, holders);
  }
  return partners;
}

function resultLabelsFor(
  { matching, returnsBool }: Binary,
  keepsName: boolean,
): (own: Labels, partner: Labels) => Labels {
  const matched = textsOf(matching?.labels);
  const copied = textsOf(matching?.group?.labels);
  return (own, partner) => {
    let labels = keepsName ? own : unnamed(own);
    if (!matching?.group) {
      return matching?.on ? keeping(labels, matched) : dropping(labels, matched);
    }
    for (const name of copied) labels = withLabel(labels, name, labelValue(partner, name));
    return returnsBool ? unnamed(labels) : labels;
  };
}
