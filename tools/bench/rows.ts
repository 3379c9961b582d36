/** What the benchmark times, and the target of each row. */
import { whittle, type Command } from './measure.js';
import { adapters, hello, impls, kernels, longArray, longFunction, longMatch, modules } from './programs.js';

/** Whittle beside rustc. The program is `main.rs`. */
export interface Comparison {
  readonly source: () => string;
  /** The most that Whittle's time may be, over rustc's. */
  readonly target: number;
  readonly ours: Side;
  readonly theirs: (rustc: string) => Side;
}

export interface Side {
  /** Not timed. */
  readonly setUp: readonly Command[];
  readonly timed: readonly Command[];
}

/** Whittle on a program, and on one that is ten times as large. */
export interface Growth {
  readonly source: (size: number) => string;
  readonly largeSize: number;
  readonly command: 'run' | 'check';
}

export const MOST_GROWTH = 12;
export const MOST_MEBIBYTES = 1024;

const compile = (rustc: string, ...flags: string[]) => [
  rustc,
  'main.rs',
  '--edition',
  '2021',
  '-o',
  'native',
  ...flags,
];

const toOutput = {
  ours: { setUp: [], timed: [whittle('run', 'main.rs')] },
  theirs: (rustc: string) => ({ setUp: [], timed: [compile(rustc), ['./native']] }),
};

const checkOnly = {
  ours: { setUp: [], timed: [whittle('check', 'main.rs')] },
  theirs: (rustc: string) => ({ setUp: [], timed: [compile(rustc, '--emit', 'metadata')] }),
};

const programOnly = (...flags: string[]) => ({
  ours: { setUp: [whittle('build', 'main.rs', '-o', 'main.wasm', ...flags)], timed: [whittle('run', 'main.wasm')] },
  theirs: (rustc: string) => ({ setUp: [compile(rustc, ...flags)], timed: [['./native']] }),
});

export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  'run-hello': { source: () => hello, target: 2.5, ...toOutput },
  'run-100-lines': { source: () => modules(5), target: 2.5, ...toOutput },
  'run-10k-lines': { source: () => modules(500), target: 1, ...toOutput },
  'check-10k-lines': { source: () => modules(500), target: 2, ...checkOnly },
  'check-20k-impls': { source: () => impls(20_000), target: 0.25, ...checkOnly },
  'program-debug': { source: () => kernels, target: 1, ...programOnly() },
  'program-optimized': { source: () => kernels, target: 2, ...programOnly('-O') },
};

export const GROWTHS: Readonly<Record<string, Growth>> = {
  'grow-modules': { source: modules, largeSize: 500, command: 'run' },
  'grow-impls': { source: impls, largeSize: 20_000, command: 'check' },
  'grow-function': { source: longFunction, largeSize: 2000, command: 'run' },
  'grow-match': { source: longMatch, largeSize: 5000, command: 'run' },
  'grow-array': { source: longArray, largeSize: 100_000, command: 'run' },
  'grow-adapters': { source: adapters, largeSize: 30, command: 'run' },
};
