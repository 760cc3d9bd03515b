import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unreadable } from '../source/files/files.js';
import type { Hints, MetricType } from '../telemetry/snapshot.js';
import { isIdentifying, sortedSet } from './values.js';
import { ascending } from '../util/collections.js';

const MOST_FILES = 5000;
const LARGEST_FILE = 256 * 1024;
const MOST_HINTS = 200;
const LONGEST_PURPOSE = 200;
const SKIPPED =
  /^(\..*|node_modules|vendor|dist|build|target|venv|tests?|testdata|__tests__)$|secret|[._](test|spec)\./i;
const READ = /\.(ya?ml|toml|properties|tf|go|[cm]?[jt]s|py|java|kt|cs|rb|rs)$|^Dockerfile/;

/** A key with a literal value: in YAML, in code, or as a Kubernetes name and value. */
const setting = (key: string): RegExp =>
  new RegExp(
    String.raw`(?:${key})["']?(?:\s+value:|[ \t]*[:=])[ \t]*(["']?)([a-z][\w.-]*)\1(?=[\s,;)}]|$)`,
    'gi',
  );
const APPLICATION = setting(String.raw`application[_.]?name`);
const SUBSYSTEM = setting(String.raw`sub_?system[_.]?name`);
const ENVIRONMENT = setting(String.raw`\benv|environment`);
const QUEUE = setting(String.raw`(?:queue|topic|dlq)(?:[_.]?name)?`);
const INSTRUMENT =
  /(updowncounter|counter|gauge|histogram|summary)(?:Vec|Opts|\.builder|\.build)?\s*[({][\s({]*(?:name\s*[:=]\s*)?["'`]([a-z][\w.:]*)["'`]/gi;

interface RepoFile {
  name: string;
  text: string;
}

export function readHints(repo: string): { hints: Hints; gaps: string[] } {
  const files: RepoFile[] = [];
  let purpose: string | undefined;
  try {
    collect(repo, files);
    const readme = readdirSync(repo)
      .sort()
      .find((name) => /^readme(\.(md|txt|rst))?$/i.test(name));
    purpose = readme && purposeIn(readFileSync(join(repo, readme), 'utf8'));
  } catch (error) {
    throw unreadable(repo, error);
  }
  const valuesOf = (pattern: RegExp, others: string[] = []): string[] =>
    sortedSet([...files.flatMap((file) => settingsIn(file, pattern)), ...others])
      .filter((value) => !isIdentifying(value))
      .slice(0, MOST_HINTS);
  const helmEnvironments = files.flatMap(
    ({ name }) => /^values[-.](\w+)\.ya?ml$/.exec(name)?.[1] ?? [],
  );
  const instruments = files.flatMap(({ text }) =>
    [...text.matchAll(INSTRUMENT)].map(
      ([, type = '', name = '']) =>
        [name, /^updown/i.test(type) ? 'gauge' : (type.toLowerCase() as MetricType)] as const,
    ),
  );
  const hints = {
    ...(purpose && { purpose }),
    applications: valuesOf(APPLICATION),
    subsystems: valuesOf(SUBSYSTEM),
    environments: valuesOf(ENVIRONMENT, helmEnvironments),
    queues: valuesOf(QUEUE),
    metrics: [...new Map(instruments)]
      .sort(([a], [b]) => ascending(a, b))
      .slice(0, MOST_HINTS)
      .map(([name, type]) => ({ name, type })),
  };
  return {
    hints,
    gaps:
      files.length < MOST_FILES ? [] : [`Only ${MOST_FILES} files of the repository were read.`],
  };
}

function collect(folder: string, files: RepoFile[]): void {
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
    ascending(a.name, b.name),
  )) {
    if (files.length === MOST_FILES || SKIPPED.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) collect(path, files);
    else if (entry.isFile() && READ.test(entry.name) && statSync(path).size <= LARGEST_FILE) {
      files.push({ name: entry.name, text: readFileSync(path, 'utf8') });
    }
  }
}

/** In code, a bare word is a variable and not a value. */
function settingsIn({ name, text }: RepoFile, pattern: RegExp): string[] {
  const allowsBare = /\.(ya?ml|properties)$|^Dockerfile/.test(name);
  return [...text.matchAll(pattern)].flatMap(([, quote, value = '']) =>
    quote || allowsBare ? value : [],
  );
}

/** The first sentence that is not a heading, a badge or code. */
function purposeIn(readme: string): string | undefined {
  const paragraph = readme
    .replace(/```[^]*?```|^#.*$|^.+\r?\n[=-]{3,}\s*$/gm, '')
    .split(/\n\s*\n/)
    .map((each) => each.trim())
    .find((each) => /^\p{L}/u.test(each));
  const prose = paragraph?.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/\s+/g, ' ');
  return prose?.split(/(?<=[.!?]) /)[0]?.slice(0, LONGEST_PURPOSE);
}
