import path from 'node:path';
import process from 'node:process';

/** Run from a package's folder, it tests that package; run from the root, all of them. */
export default {
  rootDir: import.meta.dirname,
  roots: process.cwd() === import.meta.dirname ? ['packages', 'tools'] : [path.resolve('test')],
  testMatch: ['**/test/**/*.test.ts'],
  transform: {
    '\\.ts$': '<rootDir>/tools/testing/transform.cjs',
    'get-east-asian-width': '<rootDir>/tools/testing/transform.cjs',
  },
  transformIgnorePatterns: ['node_modules/(?!get-east-asian-width)'],
  moduleNameMapper: {
    '^@whittle/testing$': '<rootDir>/tools/testing/index.ts',
    '^@whittle/testing/stages$': '<rootDir>/tools/testing/stages.ts',
    '^@whittle/(\\w+)/internal$': '<rootDir>/packages/$1/src/internal.ts',
    '^@whittle/(\\w+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.\\.?/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  modulePathIgnorePatterns: ['/dist/'],
  reporters: ['default', '<rootDir>/tools/testing/tally.cjs'],
  testTimeout: 120_000,
  maxWorkers: 1,
};
