import { own } from '../../../util/json.js';
import type { Format } from './format.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import { json } from './json.js';
import { junit } from './junit.js';
import { sarif } from './sarif.js';
import { markdown, text } from './text.js';
import { toon } from './toon.js';

/** Every value of `-o`. The flags, help, completion and docs all come from this table. */
const FORMATS: Record<string, Format> = {
  text,
  json,
  toon,
  agents: toon,
  markdown,
  sarif,
  github,
  gitlab,
  junit,
};

export const DEFAULT_FORMAT = text;

export const formatNamed = (name = ''): Format | undefined => own(FORMATS, name);

/** The formats that every command has, and those that need this rendering. */
export const formatNames = (rendering?: Format['needs']): string[] =>
  Object.entries(FORMATS)
    .filter(([, { needs }]) => needs === undefined || needs === rendering)
    .map(([name]) => name);
