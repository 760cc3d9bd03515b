import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parse, stringify, TomlError } from 'smol-toml';
import { NOT_UTF8, SAVE_AS_UTF8 } from '../source/files/encoding.js';
import { CxError } from '../source/findings/errors.js';
import { isFolder, readTextFile, OWNER_ONLY, writeFileAtomically } from '../source/files/files.js';
import { didYouMean, listOf } from '../util/words.js';

export type Environment = Record<string, string | undefined>;
export type Table = Record<string, unknown>;

export const cxFolder = (env: Environment): string => join(env.CX_HOME || homedir(), '.cx');

export const textIn = (table: Table | undefined, key: string): string | undefined =>
  typeof table?.[key] === 'string' && table[key] !== '' ? table[key] : undefined;

export function labelsOf({ labels, label }: Table): string[] {
  const texts = [labels ?? label].flat().filter((each) => typeof each === 'string');
  return texts.map((text) => text.trim());
}

/** The files that this tool shares with Coralogix's own cx. Keys that we do not know are kept as they are. */
export class ProfileStore {
  constructor(readonly folder: string) {}

  config(): Table {
    return existsSync(this.configPath) ? readToml(this.configPath) : {};
  }

  defaultName(): string {
    return textIn(this.config(), 'default_profile') ?? 'default';
  }

  names(): string[] {
    const folder = join(this.folder, 'profiles');
    const files = isFolder(folder) ? readdirSync(folder) : [];
    return files
      .flatMap((file) => (file.endsWith('.toml') ? [file.slice(0, -'.toml'.length)] : []))
      .sort();
  }

  has(name: string): boolean {
    return this.names().includes(name);
  }

  read(name: string): Table {
    return readToml(this.existingPath(name));
  }

  write(name: string, profile: Table): void {
    if (!/^\w[\w.@ -]*$/.test(name)) {
      const help = 'Use letters, digits, dots, - and _.';
      throw new CxError(
        'usage',
        'bad-profile-name',
        `"${name}" cannot be the name of a profile.`,
        help,
      );
    }
    mkdirSync(join(this.folder, 'profiles'), { recursive: true, mode: 0o700 });
    writeFileAtomically(this.pathOf(name), `${stringify(profile)}\n`, OWNER_ONLY);
  }

  delete(name: string): void {
    rmSync(this.existingPath(name));
  }

  setDefault(name: string): void {
    this.existingPath(name);
    writeFileAtomically(
      this.configPath,
      `${stringify({ ...this.config(), default_profile: name })}\n`,
    );
  }

  pathOf(name: string): string {
    return join(this.folder, 'profiles', `${name}.toml`);
  }

  private get configPath(): string {
    return join(this.folder, 'config.toml');
  }

  /** Throws if there is no such profile. */
  existingPath(name: string): string {
    const names = this.names();
    if (names.includes(name)) return this.pathOf(name);
    const others = names.length > 0 ? `Use ${listOf(names)}, or add it` : 'Add it';
    const help = didYouMean(name, names) ?? `${others} with: cx profiles add ${name}`;
    throw new CxError(
      'invalid',
      'unknown-profile',
      `There is no profile "${name}" in ${this.folder}.`,
      help,
    );
  }
}

function readToml(path: string): Table {
  const file = readTextFile(path);
  try {
    const table = parse(file.text);
    if (!file.garbles(table)) return table;
    const { line, column } = file.place({ start: file.garbledAt ?? 0, end: 0 });
    throw new CxError(
      'invalid',
      'bad-profile',
      `${path}:${line}:${column}: ${NOT_UTF8}`,
      SAVE_AS_UTF8,
    );
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The parser's own message quotes the lines around the fault, which may hold the key.
    const message = `${path}:${error.line}:${error.column}: This is not valid TOML.`;
    throw new CxError(
      'invalid',
      'bad-profile',
      message,
      'Fix the line; text goes in double quotes.',
    );
  }
}
