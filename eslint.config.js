import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import litA11y from 'eslint-plugin-lit-a11y';
import globals from 'globals';
import ts from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';
import { importDirection } from './scripts/eslint-import-direction.js';

/** The folders of src. Each may import only from the rows above its own. */
const LAYERS = [
  ['expression'],
  ['format'],
  ['workflow'],
  ['run'],
  ['catalog'],
  ['scenarios', 'auth', 'plugins', 'authoring'],
  ['browser', 'server'],
  ['elements'],
  ['tasks'],
  ['render'],
  ['inspector', 'cli'],
];

/** The same for the inside of src/elements, and of src/run. */
const ELEMENTS = [['messages'], ['base'], ['task'], ['app'], ['picker', 'history', 'takeover']];

const RUN = [['trail'], ['snapshot'], ['calls'], ['replay'], ['engine'], ['storing', 'verify']];

const DIRECTIONS = { src: LAYERS, 'src/run': RUN, 'src/elements': ELEMENTS };

export default defineConfig(
  globalIgnores(['**/dist', 'test-results']),
  js.configs.recommended,
  ts.configs.recommended,
  lit.configs['flat/recommended'],
  litA11y.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.browser, ...globals.node },
      // Else every file's scope is filled with the names of TypeScript's libraries, which tsc checks anyway.
      parserOptions: { lib: [] },
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // Safari drops a list's role along with its bullets.
      'lit-a11y/no-redundant-role': 'off',
    },
  },
  {
    files: ['src/**/*.ts', 'demo/**/*.ts', 'scripts/**/*.ts'],
    ignores: ['src/platform.d.ts', 'demo/hosts/**'],
    // One program for all files, which costs less than the project service.
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    files: ['test/**', 'bench/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['**/*.vue'],
    languageOptions: {
      parser: vueParser,
      parserOptions: { parser: ts.parser },
      globals: { defineProps: 'readonly' },
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'import-direction': importDirection } } },
    rules: { 'local/import-direction': ['error', DIRECTIONS] },
  },
);
