/** Tunes V8, which optimizes the compiler while it runs. */

/** In bytes of source. A smaller crate is better off as it is: after any flag is set, Node's code cache no longer applies. */
const LARGE_CRATE = 16 * 1024;

/**
 * A compilation ends before the optimizer has caught up with it, so code that is ready sooner is worth more than code
 * that is better. These phases take half of the optimizer's time.
 */
const COSTLY_PHASES = ['inlining', 'loop-peeling', 'load-elimination', 'store-elimination'];

/** Later versions have a quick optimizer of their own, and may not know the flags. */
const TUNED_VERSION = '11.';

/** Returns a function to call with the size of each source file that is read. */
export function tuneEngineOnDemand(): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    if (total <= LARGE_CRATE && (total += bytes) > LARGE_CRATE && process.versions.v8.startsWith(TUNED_VERSION)) {
      process
        .getBuiltinModule('node:v8')
        .setFlagsFromString(COSTLY_PHASES.map((phase) => `--no-turbo-${phase}`).join(' '));
    }
  };
}
