import { createGenerator } from 'ts-json-schema-generator';
import { packagePath } from '../../src/util/package.js';

/** The JSON Schema of what the commands print, from their TypeScript types. */
export function outputSchema(): string {
  const generator = createGenerator({
    path: packagePath('src/cli/output/json-shapes.ts'),
    tsconfig: packagePath('tsconfig.json'),
    skipTypeCheck: true,
  });
  const [outputs, failure] = ['Outputs', 'Failure'].map(
    (type) => generator.createSchema(type).definitions,
  );
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    definitions: { ...outputs, ...failure },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
