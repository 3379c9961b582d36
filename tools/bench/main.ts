/** `npm run bench [-- ROW...]`: times the built compiler, beside rustc where that is installed. Exits 1 on a miss. */
import { Bench, findRustc, median, whittle, type Measurement } from './measure.js';
import { COMPARISONS, GROWTHS, MOST_GROWTH, MOST_MEBIBYTES, type Comparison, type Growth } from './rows.js';

const ROUNDS = 3;

interface Outcome {
  readonly summary: string;
  readonly isMet: boolean;
}

process.exitCode = main(process.argv.slice(2));

function main(patterns: readonly string[]): number {
  const all = [...Object.keys(COMPARISONS), ...Object.keys(GROWTHS)];
  const names = all.filter((name) => patterns.length === 0 || patterns.some((pattern) => name.includes(pattern)));
  if (names.length === 0) {
    console.error(`no row matches; the rows are ${all.join(', ')}`);
    return 2;
  }
  const bench = new Bench();
  const rustc = findRustc();
  if (rustc === null) console.log('rustc is not installed, so nothing is compared with it');
  const misses = names.filter((name) => {
    const { summary, isMet } = name in GROWTHS ? grow(bench, GROWTHS[name]) : compare(bench, COMPARISONS[name], rustc);
    console.log(`${name.padEnd(18)} ${summary}${isMet ? '' : '  MISSED'}`);
    return !isMet;
  });
  console.log(misses.length === 0 ? 'every row meets its target' : `missed: ${misses.join(', ')}`);
  return misses.length === 0 ? 0 : 1;
}

/** The two compilers take turns, so that a change in the machine's load falls on both. */
function compare(bench: Bench, { source, target, ours, theirs }: Comparison, rustc: string | null): Outcome {
  bench.write('main.rs', source());
  const sides = rustc === null ? [ours] : [ours, theirs(rustc)];
  for (const { setUp } of sides) bench.measure(setUp);
  const rounds = Array.from({ length: ROUNDS }, () => sides.map(({ timed }) => bench.measure(timed)));
  const own = typical(rounds.map(([first]) => first));
  const fits = own.mebibytes <= MOST_MEBIBYTES;
  if (rustc === null) return { summary: describe(own), isMet: fits };
  if (rounds.some(([a, b]) => a.stdout !== b.stdout)) return { summary: 'the outputs differ', isMet: false };
  const ratio = median(rounds.map(([a, b]) => a.seconds / b.seconds));
  const peer = typical(rounds.map(([, second]) => second)).seconds.toFixed(2);
  return {
    summary: `${describe(own)}, rustc ${peer} s, ratio ${ratio.toFixed(2)}, target ${target}`,
    isMet: fits && ratio <= target,
  };
}

function grow(bench: Bench, { source, largeSize, command }: Growth): Outcome {
  const [small, large] = [largeSize / 10, largeSize].map((size) => {
    bench.write('main.rs', source(size));
    return typical(Array.from({ length: ROUNDS }, () => bench.measure([whittle(command, 'main.rs')])));
  });
  const [time, memory] = [large.seconds / small.seconds, large.mebibytes / small.mebibytes];
  return {
    summary: `${describe(large)}, ${time.toFixed(1)} times the time and ${memory.toFixed(1)} times the memory of a tenth`,
    isMet: Math.max(time, memory) <= MOST_GROWTH && large.mebibytes <= MOST_MEBIBYTES,
  };
}

function typical(runs: readonly Measurement[]): Measurement {
  return {
    ...runs[0],
    seconds: median(runs.map((run) => run.seconds)),
    mebibytes: median(runs.map((run) => run.mebibytes)),
  };
}

function describe({ seconds, mebibytes }: Measurement): string {
  return `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB`;
}
