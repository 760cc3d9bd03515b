import {
  nameInString,
  nodesOf,
  selectorsOf,
  unwrap,
  type Expression,
  type Name,
  type Selector,
} from './ast.js';
import { writtenLabel } from './result-labels.js';

/** A label that a query relies on. It must exist on the series of at least one of `selectors`. */
export interface LabelUse {
  label: Name;
  selectors: Selector[];
}

/**
 * Labels in matchers, `by`, `on`, `group_left` and the sources of `label_replace`. Left out are those
 * that the query writes itself, and those whose absence is harmless: `without`, `ignoring` and `label=""`.
 */
export function labelUses(root: Expression): LabelUse[] {
  return nodesOf(root).flatMap((node): LabelUse[] => {
    switch (node.kind) {
      case 'selector':
        return node.matchers
          .filter(
            ({ label, operator, value }) =>
              label.text !== '__name__' && !(operator === '=' && value.value === ''),
          )
          .map(({ label }) => ({ label, selectors: [node] }));
      case 'aggregation':
        return node.grouping && !node.grouping.without
          ? usesOver(node.grouping.labels, [node])
          : [];
      case 'binary': {
        const { on, labels = [], group } = node.matching ?? {};
        return usesOver([...(on ? labels : []), ...(group?.labels ?? [])], [node]);
      }
      case 'call': {
        const { name, args } = node;
        const names = sourceLabelArguments(name.text, args)
          .map(unwrap)
          .flatMap((arg) => (arg.kind === 'string' && arg.value ? [nameInString(arg)] : []));
        return usesOver(names, args.slice(0, 1));
      }
      default:
        return [];
    }
  });
}

/** The uses of `labels` on the result of `inputs`. */
export function usesOver(labels: Name[], inputs: Expression[]): LabelUse[] {
  if (labels.length === 0) return [];
  const calls = inputs.flatMap((input) => nodesOf(input)).filter((node) => 'args' in node);
  // info() brings in labels from series that the query does not name.
  if (calls.some(({ name }) => name.text === 'info')) return [];
  const written = new Set(['__name__', ...calls.map((call) => writtenLabel(call)?.text)]);
  const selectors = inputs.flatMap(selectorsOf);
  return selectors.length === 0
    ? []
    : labels.filter(({ text }) => !written.has(text)).map((label) => ({ label, selectors }));
}

function sourceLabelArguments(functionName: string, args: Expression[]): Expression[] {
  if (functionName === 'label_replace') return args.slice(3, 4);
  return functionName === 'label_join' ? args.slice(3) : [];
}
