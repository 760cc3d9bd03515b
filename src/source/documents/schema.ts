import { createRequire } from 'node:module';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { packagePath, readPackageJson } from '../../util/package.js';
import { own } from '../../util/json.js';
import { segmentsOf, type Pointer } from '../../util/pointer.js';
import { surelyValidUnder } from './surely-valid.js';
import type { Schema } from './json-schema.js';

export type { Schema };

export const typesOf = (schema: Schema | undefined): string[] => [schema?.type ?? []].flat();

/** A schema under schemas/ with its precompiled validator. Both load on first use. */
export class PackageSchema {
  private loaded: Schema | undefined;
  private validator: ValidateFunction | undefined;
  private quickTest: ((value: unknown) => boolean) | undefined;
  private readonly targets = new Map<string, Schema | undefined>();

  constructor(private readonly name: string) {}

  get root(): Schema {
    return (this.loaded ??= readPackageJson(`schemas/${this.name}.schema.json`) as Schema);
  }

  isSurelyValid(value: unknown): boolean {
    return (this.quickTest ??= surelyValidUnder(this))(value);
  }

  validate(value: unknown): ErrorObject[] {
    this.validator ??= createRequire(import.meta.url)(
      packagePath(`dist/validators/${this.name}.cjs`),
    ) as ValidateFunction;
    return this.validator(value) ? [] : (this.validator.errors ?? []);
  }

  resolve(schema: Schema | undefined): Schema | undefined {
    const ref = schema?.$ref;
    if (!ref) return schema;
    if (!this.targets.has(ref)) {
      this.targets.set(ref, this.root.definitions?.[ref.slice(ref.lastIndexOf('/') + 1)]);
    }
    return this.targets.get(ref);
  }

  member(parent: Schema | undefined, key: string): Schema | undefined {
    const others = parent?.additionalProperties;
    return this.resolve(
      own(parent?.properties, key) ?? (typeof others === 'object' ? others : undefined),
    );
  }

  at(pointer: Pointer): Schema | undefined {
    return segmentsOf(pointer).reduce<Schema | undefined>(
      (node, segment) =>
        node?.items && /^\d+$/.test(segment)
          ? this.resolve(node.items)
          : this.member(node, segment),
      this.root,
    );
  }
}
