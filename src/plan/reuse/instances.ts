import type { Document } from '../../source/documents/document.js';
import { isObject, own } from '../../util/json.js';
import { Budget } from './budget.js';
import { interpolate, originOf, type Parameters } from './interpolate.js';
import { bindParameters, declarationsIn } from './parameters.js';
import { SectionExpander } from './recipes.js';
import { itemsOf, plain, refusal, textOf, type Node, type Origin } from './tree.js';

/** The values of `--set`. */
export type Settings = Record<string, string>;

/** One dashboard of a plan, with every parameter and recipe expanded. */
export interface Instance {
  root: Node;
  /** What tells it from the plan's other dashboards; empty for a plan that has just one. */
  identity: string[];
  /** The `--set` values that the plan has a parameter for. */
  settings: Settings;
}

const MAX_INSTANCES = 10_000;

type Item = Map<string, Node>;

export function instancesOf(
  document: Document,
  allSettings: Settings,
  budget = new Budget(),
): Instance[] {
  const origin: Origin = { document, pointer: '', uses: [] };
  const { params, each, instance, sections, ...others } = document.value as Record<string, unknown>;
  // As in Compose files, x- keys are a place to keep anchors.
  const rest = Object.fromEntries(Object.entries(others).filter(([key]) => !key.startsWith('x-')));
  const declarations = declarationsIn(params, originOf(origin, 'params'));
  const { items, naming } = itemsIn(each, originOf(origin, 'each'), allSettings);
  const eachNames = new Set(items.flatMap((item) => [...item.keys()]));
  const settings = Object.fromEntries(
    Object.entries(allSettings).filter(
      ([name]) => eachNames.has(name) || declarations.some((each) => each.name === name),
    ),
  );

  function bind(item: Item, chosen: Settings, isLenient: boolean): Parameters {
    return bindParameters(
      declarations,
      ({ name, origin: at }) =>
        item.get(name) ??
        (own(chosen, name) === undefined
          ? undefined
          : { value: chosen[name] ?? '', origin: at, isSet: true }),
      ({ name, type, origin: at }) => {
        if (isLenient) return { value: type === 'number' ? 0 : `$(${name})`, origin: at };
        throw refusal(
          at,
          `The parameter "${name}" has no value.`,
          `Give it a default, or pass --set ${name}=VALUE.`,
          'key',
        );
      },
      new Map([...item].map(([name, node]) => [name, { node }])),
    );
  }

  function identityOf(item: Item, parameters: Parameters): string[] {
    const named =
      instance === undefined || instance === null
        ? []
        : itemsOf(budget.spendOn(interpolate(instance, originOf(origin, 'instance'), parameters)));
    const namesItem = [...eachNames].some((name) =>
      JSON.stringify(instance ?? '').includes(`$(${name})`),
    );
    return [...named, ...(namesItem ? [] : naming.flatMap((name) => item.get(name) ?? []))].map(
      (node) => textOf(node) ?? JSON.stringify(plain(node)),
    );
  }

  const seen = new Set<string>();
  return items.map((item) => {
    const parameters = bind(item, settings, false);
    const identity = identityOf(item, parameters);
    const key = JSON.stringify(identity);
    if (seen.has(key)) {
      throw refusal(
        originOf(origin, 'each'),
        `Two of these are the instance "${identity.join(', ')}".`,
        'Tell them apart with instance, as in instance: $(service)-$(region).',
        'key',
      );
    }
    seen.add(key);
    if (Object.keys(settings).length > 0) {
      const defaults = bind(item, {}, true);
      const differs = (key: string): boolean =>
        new Set(
          [parameters, defaults].map((each) =>
            JSON.stringify(
              plain(budget.spendOn(interpolate(rest[key] ?? null, originOf(origin, key), each))),
            ),
          ),
        ).size > 1;
      const moved =
        identity.join() === identityOf(item, defaults).join() &&
        !differs('id') &&
        ['name', 'folder'].find(differs);
      if (moved) {
        const help = `Add instance: $(${Object.keys(settings)[0]}), so that each value makes a dashboard of its own.`;
        throw refusal(
          originOf(origin, moved),
          `--set changes the ${moved} but not the instance, so one environment could overwrite another.`,
          help,
        );
      }
    }
    const root = budget.spendOn(interpolate(rest, origin, parameters));
    if (sections !== undefined)
      (root.value as Item).set(
        'sections',
        new SectionExpander(budget).expand(sections, originOf(origin, 'sections'), parameters),
      );
    budget.spendOnParts(root);
    return { root, identity, settings };
  });
}

/** A map of lists gives every combination, named by all its values. A list of maps gives each, named by its first key. */
function itemsIn(
  each: unknown,
  origin: Origin,
  settings: Settings,
): { items: Item[]; naming: string[] } {
  if (each === undefined || each === null) return { items: [new Map<string, Node>()], naming: [] };
  const { value } = interpolate(each, origin, new Map());
  const help = 'Write each: { service: [cart, search] }, or a list of maps.';
  let items: Item[] = [new Map<string, Node>()];
  let naming: string[];
  if (value instanceof Map) {
    naming = [...value.keys()].sort();
    for (const [name, list] of value) {
      const chosen = own(settings, name);
      const nodes =
        chosen === undefined
          ? itemsOf(list)
          : [
              itemsOf(list).find((node) => textOf(node) === chosen) ?? {
                ...list,
                value: chosen,
                isSet: true,
              },
            ];
      if (items.length * nodes.length > MAX_INSTANCES)
        throw refusal(
          origin,
          `This makes more than the limit of ${MAX_INSTANCES} dashboards.`,
          undefined,
          'key',
        );
      items = items.flatMap((item) => nodes.map((node) => new Map([...item, [name, node]])));
    }
  } else if (Array.isArray(each) && Array.isArray(value) && each.every(isObject)) {
    const all = value.map((node) => node.value as Item);
    naming = [...(all[0]?.keys() ?? [])].slice(0, 1);
    items = all.filter((item) =>
      [...item].every(([name, node]) => (own(settings, name) ?? textOf(node)) === textOf(node)),
    );
  } else {
    throw refusal(origin, '"each" must say what its values are called.', help, 'key');
  }
  if (items.length === 0 || naming.length === 0)
    throw refusal(origin, '"each" leaves no dashboard to make.', help, 'key');
  return { items, naming };
}
