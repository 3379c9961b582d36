import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** A package may import only those before it. */
const LAYERS = [
  'diagnostics',
  'wire',
  'parser',
  'expand',
  'hir',
  'ty',
  'solver',
  'coherence',
  'typeck',
  'mir',
  'borrowck',
  'metadata',
  'trans',
  'consteval',
  'codegen',
  'driver',
  'std',
  'cli',
  'playground',
];

const MAY_TOUCH_THE_SYSTEM = new Set(['std', 'cli']);

function layerRules(name, index) {
  const patterns = [
    {
      regex: `^@whittle/(${[...LAYERS.slice(index), 'testing'].join('|')})(/|$)`,
      message: `${name} may import only the packages before it in the pipeline.`,
    },
    { regex: '^\\.\\./.*/src/', message: 'Import another package by its name.' },
  ];
  if (!MAY_TOUCH_THE_SYSTEM.has(name)) patterns.push({ regex: '^node:', message: 'The compiler itself does no I/O.' });
  return { files: [`packages/${name}/src/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['**/dist', '.nx']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // A callback that may return `false` to stop has the type `boolean | void`.
      '@typescript-eslint/no-invalid-void-type': 'off',
      'max-lines': ['error', { max: 600 }],
      // A recursive node's type is an empty interface that extends what its schema infers.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/cli/bin/*.js', '**/*.cjs'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: { __dirname: 'readonly', __filename: 'readonly', process: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  LAYERS.map(layerRules),
);
