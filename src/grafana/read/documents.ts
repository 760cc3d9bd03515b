import { LimitError } from '../../source/files/limits.js';
import type { TextFile } from '../../source/files/text-file.js';
import { FindingsError } from '../../source/findings/errors.js';
import { tryParseJson, type Json } from '../../util/json.js';
import { documentsIn } from '../../workspace/load.js';

/** The documents of a JSON or YAML file. Grafana takes the last of a repeated key, so here that is no error. */
export function valuesIn(file: TextFile): Json[] {
  try {
    return documentsIn(file).map(({ value }) => value as Json);
  } catch (error) {
    const isSyntax = error instanceof FindingsError && !(error instanceof LimitError);
    const json = isSyntax && file.garbledAt === undefined ? tryParseJson(file.text) : undefined;
    if (json === undefined) throw error;
    return [json as Json].flat();
  }
}
