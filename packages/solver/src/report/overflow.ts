/** E0275: a proof that never ends. */
import { FatalError, LIMITS } from '@whittle/diagnostics/internal';
import { printPredicate, type Predicate, type TyCtxt } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import { rootObligation, type Obligation } from '../obligation.js';
import { noteCause } from './causes.js';

/** Whatever is checked next would run into the same goal, at the same cost. */
export function abortOnOverflow(infcx: InferCtxt, obligation: Obligation): never {
  const { tcx } = infcx;
  const root = rootObligation(obligation);
  const error = tcx.diagnostics.error('E0275', root.cause.span, overflowMessage(tcx, infcx.resolve(root.predicate)));
  error.note(`the \`solverDepth\` limit is ${tcx.recursionLimit} ${LIMITS.solverDepth.counts}`);
  error.help(`if the proof does end, raise the limit with \`#![recursion_limit = "${tcx.recursionLimit * 2}"]\``);
  noteCause(infcx, error, root);
  throw new FatalError();
}

export function reportCycle(infcx: InferCtxt, obligation: Obligation): void {
  const message = overflowMessage(infcx.tcx, infcx.resolve(obligation.predicate));
  noteCause(infcx, infcx.tcx.diagnostics.error('E0275', obligation.cause.span, message), obligation);
}

function overflowMessage(tcx: TyCtxt, predicate: Predicate): string {
  const text = printPredicate(tcx, predicate);
  return `overflow evaluating the requirement \`${text.length > 200 ? `${text.slice(0, 200)}...` : text}\``;
}
