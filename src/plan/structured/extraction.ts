import { code, from, joined, type Code } from './code.js';
import { mistake, type Extraction, type Node, type Scope } from './nodes.js';
import { regex } from './patterns.js';
import { variableName } from './values.js';

// DataPrime reads a regex's groups only in a stage of its own. So `regexp` puts an `extract`
// before the stage that it is written in, and stands for the field which that makes.

/** An escape or a class, in which a bracket opens nothing, or else the start of a group that captures. */
const REGEX_TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?<(\w+)>|(?!\?))/g;
const GROUP_NAME = 'firstGroup';

export function firstGroup(subject: Code, pattern: Node, scope: Scope): Code {
  const { node, pointer } = pattern;
  const example = "Write one such as 'user=(\\w+)'.";
  if (typeof node !== 'string' || variableName(pattern))
    return mistake(scope, pointer, 'The pattern of regexp must be fixed text.', example);
  const group = [...node.matchAll(REGEX_TOKEN)].find(([token]) => token.startsWith('('));
  if (!group) {
    const help = `Put round brackets around the part that you want. ${example}`;
    return mistake(scope, pointer, 'This pattern has no group.', help);
  }
  // Only named groups are documented.
  const [opening, name = GROUP_NAME] = group;
  const renamed = `${node.slice(0, group.index)}(?<${name}>${node.slice(group.index + opening.length)}`;
  const extractor = code`regexp(e=${regex(pattern, scope, { rewritten: renamed })})`;

  const key = `${subject.text} ${extractor.text}`;
  const target = scope.extractions.get(key)?.target ?? `$d._regexp${scope.extractions.size + 1}`;
  const stage = from(pointer, code`extract ${subject} into ${target} using ${extractor}`);
  scope.extractions.set(key, { target, stage });
  return code`${target}.${name}`;
}

/** Compiles something, and gives the stages that must come before it. */
export function extracting<Result>(
  scope: Scope,
  compile: (scope: Scope) => Result,
): { result: Result; before: Code[]; after: Code[] } {
  const extractions = new Map<string, Extraction>();
  const result = compile({ ...scope, extractions });
  const all = [...extractions.values()];
  const after = all.length > 0 ? [code`remove ${joined(all.map(({ target }) => target))}`] : [];
  return { result, before: all.map(({ stage }) => stage), after };
}

/** For a stage that keeps the row's other fields, among which ours must not stay. */
export function withExtractions(scope: Scope, compile: (scope: Scope) => Code[]): Code[] {
  const { result, before, after } = extracting(scope, compile);
  return [...before, ...result, ...after];
}
