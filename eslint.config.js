import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Lowest first. A project imports from its own layer and those below it. */
const LAYERS = ['core', 'stage', 'pipeline', 'product', 'app'].map((name) => `layer:${name}`);

const depConstraints = LAYERS.map((sourceTag, height) => ({
  sourceTag,
  onlyDependOnLibsWithTags: LAYERS.slice(0, height + 1),
}));

export default defineConfig(
  { ignores: ['**/dist', '**/bundle', '.nx', 'tmp'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        // Tests import their own library by name, to run what is published.
        {
          depConstraints,
          allowCircularSelfDependency: true,
          checkDynamicDependenciesExceptions: ['@ledgerfold/.*'],
        },
      ],
      // Hot loops index typed arrays within bounds that the compiler cannot see.
      '@typescript-eslint/no-non-null-assertion': 'off',
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['**/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
);
