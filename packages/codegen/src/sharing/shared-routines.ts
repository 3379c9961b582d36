/** Lets instances whose code is the same have one routine. */
import type { Instance, InstanceBody } from '@whittle/trans/internal';
import type { Code, Routine } from '../lir/code.js';
import type { InliningHint } from '../lower/inlining.js';
import type { Routines } from '../lower/routines.js';
import { CodeKeys } from './code-keys.js';
import { InstanceKeys } from './instance-keys.js';

/** A smaller program has too few twins to pay for the search, and each of its functions keeps its own name. */
export const FEWEST_INSTANCES_TO_SHARE = 500;

export class SharedRoutines {
  private readonly instanceKeys: InstanceKeys;
  private readonly codeKeys = new CodeKeys();
  private readonly byInstanceKey = new Map<string, Routine>();
  private readonly byCodeKey = new Map<string, Routine>();

  constructor(routines: Routines) {
    this.instanceKeys = new InstanceKeys(routines);
  }

  /** The routine of an earlier instance that this one cannot be told from, or else what `make` returns. */
  forInstance(instance: Instance, found: InstanceBody, make: () => Routine): Routine {
    const key = this.instanceKeys.of(instance, found);
    if (key === null) return make();
    let routine = this.byInstanceKey.get(key);
    if (!routine) this.byInstanceKey.set(key, (routine = make()));
    return routine;
  }

  /** The first routine that had this code. */
  forCode(routine: Routine, code: Code, hint: InliningHint): Routine {
    const key = hint === 'none' ? this.codeKeys.of(routine, code) : null;
    if (key === null) return routine;
    const first = this.byCodeKey.get(key);
    if (!first) this.byCodeKey.set(key, routine);
    return first ?? routine;
  }
}
