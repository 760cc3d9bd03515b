import { looseName, nearest, typoCost } from '../../util/words.js';

/** Words that other tools have for our commands. With no topic typed, the first that has the word is meant. */
const SYNONYMS: Record<string, string[]> = {
  'dashboards check': ['validate', 'lint'],
  'dashboards catalog': ['list', 'ls'],
  'dashboards deploy': ['apply', 'push'],
  'dashboards diff': ['plan'],
  'dashboards pull': ['export'],
  'dashboards get': ['show', 'describe'],
  'dashboards folders list': ['ls'],
  'dataprime check': ['validate', 'lint'],
  'metrics search': ['list', 'ls'],
  'profiles list': ['ls', 'show'],
};

/** The last words of the commands that write or delete, in a team or on disk. */
const WRITES = [
  'add',
  'create',
  'delete',
  'deploy',
  'import',
  'pull',
  'replace',
  'restore',
  'scaffold',
  'set-default',
];

/** Of the commands and topics in `names`, the one that an unknown word after `topic` was meant to be. */
export function commandMeant(names: string[], topic: string[], word: string): string | undefined {
  const inTopic = (last: string): string => [...topic, last].join(' ');
  const isSibling = (name: string): boolean => name === inTopic(lastWord(name));

  const synonyms = Object.keys(SYNONYMS).filter((name) => SYNONYMS[name]?.includes(word));
  const synonym = topic.length === 0 ? synonyms[0] : synonyms.find(isSibling);
  if (synonym) return synonym;

  // The topic is left out of the comparison, where it would make any two verbs look alike.
  const siblings = names.filter(isSibling).map(lastWord);
  const typo = nearest(
    word,
    siblings.filter((sibling) => !WRITES.includes(sibling) || isSlipFor(word, sibling)),
  );
  if (typo) return inTopic(typo);
  const elsewhere = names.filter((name) => lastWord(name) === word);
  return elsewhere.find((name) => name === `dashboards ${word}`) ?? elsewhere[0];
}

/** One wrong key. `deleted` and `deploys` are not slips: they ask for a list. */
function isSlipFor(word: string, verb: string): boolean {
  const isInflected = word === `${verb}d` || word === `${verb}s`;
  return !isInflected && typoCost(looseName(word), looseName(verb)) <= 1;
}

const lastWord = (name: string): string => name.slice(name.lastIndexOf(' ') + 1);
