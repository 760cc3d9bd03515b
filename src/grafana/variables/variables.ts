import type { PlanVariable } from '../../plan/format.js';
import { at } from '../../util/json.js';
import { attempt, Notes, Unconvertible } from '../grades.js';
import type { GrafanaDashboard, GrafanaVariable } from '../model.js';
import { textIn } from '../read/values.js';
import { requireSound } from '../trial.js';
import { allIsListed, withAll } from './all.js';
import { planNames } from './names.js';
import {
  chosenIn,
  headingOf,
  intervalOf,
  isPattern,
  listOfOptions,
  queriedOptions,
  textboxOf,
} from './picker.js';
import { usesByName, type Use } from './uses.js';
import type { Scope, Variable } from './variable.js';

/** A dashboard's variables. Each is converted when it is first asked for, as one may need another. */
export class Variables {
  /** What no panel's grade tells. */
  readonly notes: string[] = [];
  private readonly converted = new Map<string, Variable>();
  private readonly pending = new Set<string>();
  private readonly names: Map<string, string>;
  private readonly uses: Map<string, Set<Use>>;

  constructor(
    private readonly dashboard: GrafanaDashboard,
    /** In seconds. */
    private readonly range: number,
  ) {
    this.names = planNames(dashboard.variables.map(({ name }) => name));
    this.uses = usesByName(dashboard);
    for (const { name } of dashboard.variables) this.find(name);
  }

  find(name: string): Variable | undefined {
    const written = this.dashboard.variables.find((each) => each.name === name);
    if (!written || this.converted.has(name)) return this.converted.get(name);
    if (this.pending.has(name)) throw new Unconvertible(`It depends on itself, through ${name}.`);
    this.pending.add(name);
    const variable = this.convert(written);
    this.converted.set(name, variable);
    return variable;
  }

  pickers(): Record<string, PlanVariable> {
    const all = this.dashboard.variables.flatMap(({ name }) => this.converted.get(name) ?? []);
    return Object.fromEntries(all.flatMap(({ name, picker }) => (picker ? [[name, picker]] : [])));
  }

  private convert(written: GrafanaVariable): Variable {
    const name = this.names.get(written.name) ?? '';
    const bare = { name, notes: new Notes(), allNotes: new Notes() };
    if (written.type === 'constant')
      return { ...bare, saved: written.query || (written.current[0] ?? '') };
    if (written.type === 'datasource')
      return { ...bare, saved: textIn(at(written.spec, 'current', 'text')) };
    if (written.type === 'adhoc') return bare;

    const variable = attempt(() => this.withPicker(written, name));
    if (!(variable instanceof Unconvertible)) return variable;
    const frozen = attempt(() => this.withPicker(withSavedOptions(written), name));
    const isUsed = this.uses.has(written.name) && !(frozen instanceof Unconvertible);
    const fate = isUsed ? 'has only the values that were saved with it' : 'is left out';
    const sentence = `The variable ${written.name} ${fate}. ${variable.message}`;
    const result = isUsed ? frozen : { ...bare, saved: savedIn(written) };
    this.notes.push(sentence);
    result.notes.lossy(sentence);
    return result;
  }

  private withPicker(written: GrafanaVariable, name: string): Variable {
    const sourceNotes = new Notes();
    const source = this.sourceOf(written, { variables: this, notes: sourceNotes });
    const heading = headingOf(written, name);
    const description = heading.description ?? source.description;
    const { picker, ...all } = withAll(written, source);
    const whole = { ...picker, ...heading, description };
    requireSound({ variables: { ...this.pickers(), [name]: whole } });

    // Other options change no number for one choice, unless nobody sees that choice being made.
    const optionsCount =
      written.type !== 'query' ||
      source.valueRegex !== undefined ||
      heading.display === 'hidden' ||
      allIsListed(written);
    if (!optionsCount)
      this.notes.push(...sourceNotes.sentences.map((each) => `In the options of ${name}: ${each}`));
    const notes = optionsCount ? sourceNotes : new Notes();
    const isPlain =
      !whole.multi && written.type === 'query' && this.uses.get(written.name)?.has('pattern');
    if (isPlain && written.current.some(isPattern))
      notes.lossy(`Grafana read the value of ${name} as a pattern, and Coralogix as plain text.`);
    return {
      name,
      picker: whole,
      ...all,
      saved: savedIn(written) ?? (typeof whole.default === 'string' ? whole.default : undefined),
      listsPatterns:
        whole.values !== undefined && written.options.some(({ value }) => isPattern(value)),
      notes,
    };
  }

  private sourceOf(written: GrafanaVariable, scope: Scope): PlanVariable {
    const uses = this.uses.get(written.name) ?? new Set();
    switch (written.type) {
      case 'query':
        return queriedOptions(written, scope);
      case 'custom':
        return listOfOptions(written, uses, scope);
      case 'interval':
        return intervalOf(written, this.range, scope);
      case 'textbox':
        return textboxOf(written, uses, scope);
      default:
        throw new Unconvertible(`Coralogix has no variable of the type ${written.type}.`);
    }
  }
}

function savedIn(written: GrafanaVariable): string | undefined {
  if (written.type === 'interval') return undefined;
  if (written.type === 'textbox') return written.current[0] ?? written.query;
  const chosen = chosenIn(written);
  if (chosen.length > 0) return chosen.join(',');
  return written.includeAll ? written.allValue : written.options[0]?.value;
}

/** The variable as a fixed list, or as a text box if nothing was saved. */
function withSavedOptions(written: GrafanaVariable): GrafanaVariable {
  const options = [
    ...written.options,
    ...chosenIn(written).map((value) => ({ value, label: value })),
  ];
  if (options.length > 0) return { ...written, type: 'custom', options };
  const current = written.includeAll ? ['.*'] : [];
  return { ...written, type: 'textbox', query: '', current, multi: false, includeAll: false };
}
