import { dirname, isAbsolute, join } from 'node:path';
import type { Document } from '../source/documents/document.js';
import {
  distinctErrors,
  explainSchemaError,
  type Sentence,
} from '../source/documents/schema-sentences.js';
import { PackageSchema } from '../source/documents/schema.js';
import { parseYamlDocuments } from '../source/documents/yaml-document.js';
import type { TextFile } from '../source/files/text-file.js';
import { FindingsError } from '../source/findings/errors.js';
import { toFinding, type Finding, type Place, type Target } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import type { Test } from './format.js';

const testSchema = new PackageSchema('test');

/** A file of tests that has the right shape, and the way from its values back to its text. */
export class TestFile {
  readonly content: Test;
  private readonly document: Document;

  constructor(readonly file: TextFile) {
    const [document, ...others] = parseYamlDocuments(file);
    if (!document || others.length > 0) {
      const problem = {
        rule: 'test/invalid',
        level: 'error',
        pointer: '',
        message: 'A test file has one YAML document, with dashboard and tests.',
      } as const;
      throw new FindingsError([toFinding(problem, () => file.place({ start: 0, end: 0 }))], [file]);
    }
    this.document = document;
    const errors = distinctErrors(testSchema.validate(document.value));
    if (errors.length > 0)
      throw this.refusal(
        ...errors.map((error) =>
          explainSchemaError(error, testSchema, document.value, 'The test file'),
        ),
      );
    this.content = document.value as Test;
  }

  readonly locate = (pointer: Pointer, target?: Target): Place =>
    this.file.place(this.document.spanOf(pointer, target));

  finding(rule: string, sentence: Sentence): Finding {
    return toFinding({ ...sentence, rule, level: 'error' }, this.locate);
  }

  /** For a test that cannot be run as it is written. */
  refusal(...sentences: Sentence[]): FindingsError {
    return new FindingsError(
      sentences.map((sentence) => this.finding('test/invalid', sentence)),
      [this.file],
    );
  }

  /** A value as it was typed, which for a number keeps its digits. */
  written(pointer: Pointer): string {
    const { start, end } = this.document.spanOf(pointer);
    return this.file.text.slice(start, end);
  }

  pathTo(name: string): string {
    return isAbsolute(name) ? name : join(dirname(this.file.name), name);
  }
}
