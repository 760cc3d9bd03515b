import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src/ imports only from the floors before its own. */
const FLOORS = [
  ['util'],
  ['source', 'units'],
  ['promql', 'dataprime'],
  ['dashboard', 'telemetry'],
  ['plan', 'check', 'coralogix'],
  ['workspace', 'tenant', 'discover', 'server'],
  ['viewer'],
  ['verify'],
  ['preview'],
  ['pull', 'grafana', 'scaffold'],
  ['deploy'],
  ['sandbox'],
  ['testing'],
  ['cli'],
  ['commands'],
];
const TERMINAL_FLOOR = FLOORS.findIndex((floor) => floor.includes('cli'));

function floorRules(folder, level) {
  const forbidden = FLOORS.slice(level)
    .flat()
    .filter((other) => other !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+((${forbidden.join('|') || '$^'})/|index\\.js$)`,
      message: `${folder}/ may import only from the floors below it; see docs/architecture.md.`,
    },
  ];
  const belowTerminal = level < TERMINAL_FLOOR;
  if (belowTerminal) {
    patterns.push({
      regex: '^(@oclif/|@?inquirer|(node:)?process$)',
      message: 'Only cli/ and commands/ know about the terminal.',
    });
  }
  const dynamicImports = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamicImports],
      ...(belowTerminal && { 'no-restricted-globals': ['error', 'process', 'console'] }),
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.stryker-tmp'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.js', '**/*.cjs'],
    languageOptions: { globals: { process: 'readonly', URL: 'readonly' } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  FLOORS.flatMap((folders, level) => folders.map((folder) => floorRules(folder, level))),
);
