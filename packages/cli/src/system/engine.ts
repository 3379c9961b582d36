/** Tunes V8, which optimizes the compiler while it runs. */

/** In bytes of source. A smaller crate is better off untuned: once a flag is set, Node's own code cache no longer applies. */
const SMALL_CRATE = 1024;

/**
 * A compilation ends before the optimizer has caught up with it, so code that is ready sooner is worth more than code
 * that is better. These phases take half of the optimizer's time.
 */
const COSTLY_PHASES = ['inlining', 'loop-peeling', 'load-elimination', 'store-elimination'];

/** Later versions have a quick optimizer of their own, and may not know the flags. */
const TUNED_VERSION = '11.';

/** Returns a function to call with the size of each source file that is read. */
export function tuneEngineOnDemand(): (bytes: number) => void {
  // V8 accepts a code cache only under the flags that it was made with.
  if (process.env.WHITTLE_WRITE_CODE_CACHE) return () => {};
  let total = 0;
  return (bytes) => {
    if (total <= SMALL_CRATE && (total += bytes) > SMALL_CRATE && process.versions.v8.startsWith(TUNED_VERSION)) {
      process
        .getBuiltinModule('node:v8')
        .setFlagsFromString(COSTLY_PHASES.map((phase) => `--no-turbo-${phase}`).join(' '));
    }
  };
}
