import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { widgetsOf } from '../dashboard/layout.js';
import type { LoadedDashboard, RuleOverride } from '../dashboard/loaded.js';
import { cutOffHelp } from '../source/documents/document.js';
import { FindingsError } from '../source/findings/errors.js';
import { readTextFile } from '../source/files/files.js';
import type { TextFile } from '../source/files/text-file.js';
import { toFinding, type Level, type Problem } from '../source/findings/finding.js';
import { matchesGlob } from '../source/files/glob.js';
import { isObject, setOwn } from '../util/json.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { distinctErrors, explainSchemaError } from '../source/documents/schema-sentences.js';
import { PackageSchema } from '../source/documents/schema.js';
import { didYouMean } from '../util/words.js';
import { parseYamlDocuments } from '../source/documents/yaml-document.js';
import { RULE_IDS } from '../check/catalog.js';
import { CONFIG_NAME, foldersUpFrom } from './find-config.js';

const configSchema = new PackageSchema('config');

interface Settings {
  rules?: Record<string, Level | 'off'>;
  ignore?: string[];
}

/** As schemas/config.schema.json defines it. */
interface Config extends Settings {
  owner?: string;
  recipes?: string | string[];
  overrides?: (Settings & { files?: string | string[]; widget?: string })[];
}

interface FoundConfig {
  folder: string;
  config: Config;
}

/** Where each cx.yaml comes from: the disk, or a commit. */
interface Files {
  has: (path: string) => boolean;
  read: (path: string) => TextFile;
}

/** Applies to each file the cx.yaml that governs it: the nearest one above it, within its repository. */
export class Configs {
  private readonly byFolder = new Map<string, FoundConfig | undefined>();

  constructor(private readonly files: Files = { has: existsSync, read: readTextFile }) {}

  /** The dashboard with the project's settings under its own. */
  applyTo(loaded: LoadedDashboard): LoadedDashboard {
    const path = resolve(loaded.file.name);
    const found = this.governing(dirname(path));
    if (!found) return loaded;
    const name = relative(found.folder, path).split(sep).join('/');
    const overrides = overridesIn(found.config, '');
    for (const { files = '**', widget, ...settings } of found.config.overrides ?? []) {
      if (![files].flat().some((pattern) => matchesGlob(name, pattern))) continue;
      for (const scope of scopesOf(loaded, widget)) overrides.push(...overridesIn(settings, scope));
    }
    return { ...loaded, overrides: [...overrides, ...loaded.overrides] };
  }

  /** The owner that the nearest cx.yaml with one names. */
  ownerOf(path: string): string | undefined {
    for (const folder of foldersUpFrom(dirname(resolve(path)))) {
      const owner = this.governing(folder)?.config.owner;
      if (owner !== undefined) return owner;
    }
    return undefined;
  }

  private governing(folder: string): FoundConfig | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.readNearest(folder));
    return this.byFolder.get(folder);
  }

  private readNearest(folder: string): FoundConfig | undefined {
    const nearest = foldersUpFrom(folder).find((each) => this.files.has(join(each, CONFIG_NAME)));
    if (nearest === undefined) return undefined;
    // The folders under one cx.yaml share one reading of it.
    if (nearest !== folder) return this.governing(nearest);
    const path = relative('', join(folder, CONFIG_NAME));
    return { folder, config: readConfig(path, this.files.read) };
  }
}

/** The widgets with this title or id, or the whole dashboard when no widget is named. */
function scopesOf({ dashboard }: LoadedDashboard, widget: string | undefined): Pointer[] {
  if (widget === undefined) return [''];
  return widgetsOf(dashboard)
    .filter(({ node }) => node.title === widget || node.id?.value === widget)
    .map(({ pointer }) => pointer);
}

function overridesIn({ rules = {}, ignore = [] }: Settings, scope: Pointer): RuleOverride[] {
  const ignored = ignore.map((rule): RuleOverride => ({ scope, rule, level: 'off' }));
  const levels = Object.entries(rules).map(([rule, level]) => ({ scope, rule, level }));
  return [...ignored, ...levels];
}

export function readConfig(path: string, read: Files['read'] = readTextFile): Config {
  const file = read(path);
  try {
    const [document] = parseYamlDocuments(file);
    if (!document) return {};
    lowerCaseLevels(document.value);
    const sentences = distinctErrors(configSchema.validate(document.value)).map((error) => {
      const sentence = explainSchemaError(error, configSchema, document.value, CONFIG_NAME);
      const quoting =
        error.keyword === 'additionalProperties'
          ? cutOffHelp(document, sentence.pointer)
          : undefined;
      return { ...sentence, help: quoting ?? sentence.help };
    });
    const problems = sentences.length > 0 ? sentences : unknownRules(document.value as Config);
    if (problems.length === 0) return document.value as Config;
    throw new FindingsError(
      problems.map((each) =>
        toFinding({ ...each, rule: 'file/format', level: 'error' }, (pointer, target) =>
          file.place(document.spanOf(pointer, target)),
        ),
      ),
    );
  } catch (error) {
    throw error instanceof FindingsError ? new FindingsError(error.findings, [file]) : error;
  }
}

function lowerCaseLevels(settings: unknown): void {
  const { rules, overrides } = isObject(settings) ? settings : {};
  if (isObject(rules)) {
    for (const [rule, level] of Object.entries(rules)) {
      if (typeof level === 'string') setOwn(rules, rule, level.toLowerCase());
    }
  }
  if (Array.isArray(overrides)) overrides.forEach(lowerCaseLevels);
}

function unknownRules(config: Config): Omit<Problem, 'rule' | 'level'>[] {
  const levels: [Pointer, Settings][] = [
    ['', config],
    ...(config.overrides ?? []).map((each, index): [Pointer, Settings] => [
      `/overrides/${index}`,
      each,
    ]),
  ];
  return levels
    .flatMap(([base, { rules = {}, ignore = [] }]) => [
      ...Object.keys(rules).map((id) => ({ id, pointer: childPointer(`${base}/rules`, id) })),
      ...ignore.map((id, index) => ({ id, pointer: `${base}/ignore/${index}` })),
    ])
    .filter(({ id }) => !RULE_IDS.includes(id))
    .map(({ id, pointer }) => ({
      pointer,
      target: 'key',
      message: `There is no rule "${id}".`,
      help: didYouMean(id, RULE_IDS),
    }));
}
