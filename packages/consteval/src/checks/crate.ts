/** The checks of the local crate that need values or layouts, as far as they need no generic arguments. */
import type { BuiltBody } from '@whittle/mir/internal';
import { normalize, reportPendingFaults } from '@whittle/trans/internal';
import { Flags, requiresMonomorphization, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { evaluateConstant, genericConstant } from '../evaluate.js';
import { lintKnownPanics } from './known-panics.js';
import { checkTransmutes } from './transmutes.js';

export function checkConstants(tcx: TyCtxt): void {
  reportPendingFaults(tcx, null);
  for (const node of tcx.crate.nodes) {
    if (node.kind === 'fn' || !('body' in node) || !node.body) continue;
    evaluateItem(tcx, node.def);
    reportPendingFaults(tcx, tcx.def(node.def).span);
  }
}

/** Takes the bodies of one item, its own last. */
export function checkConstantUses(tcx: TyCtxt, bodies: readonly BuiltBody[]): void {
  const { def, span } = bodies[bodies.length - 1];
  reportPendingFaults(tcx, null);
  for (const body of bodies) checkBody(tcx, body, def);
  reportPendingFaults(tcx, span);
}

function checkBody(tcx: TyCtxt, body: BuiltBody, owner: DefId): void {
  checkTransmutes(tcx, body, owner);
  reportPendingFaults(tcx, body.span);
  const isFunction = body.owner === 'fn' || body.owner === 'constFn' || body.owner === 'closure';
  if (!isFunction && tcx.def(body.def).kind !== 'assocConst') return;
  for (const { def, args, span } of body.requiredConsts) {
    const isGeneric = args.flags & (Flags.nonRegionParam | Flags.error);
    // A library's own constants were evaluated when it was compiled.
    if (isGeneric || (!tcx.isLocal(def) && args.length === 0)) continue;
    tcx.engine.at(span, () => evaluateConstant(tcx, tcx.mkUnevaluatedConst(def, normalize(tcx, args))));
    reportPendingFaults(tcx, tcx.isLocal(def) && args.length === 0 ? tcx.def(def).span : span);
  }
  lintKnownPanics(tcx, body);
}

/** An associated constant is evaluated only where it is used, as in rustc. */
function evaluateItem(tcx: TyCtxt, def: DefId): void {
  const { kind, span } = tcx.def(def);
  const node = tcx.hirNode(def);
  const isRepeatCount = node?.kind === 'anonConst' && node.position === 'repeatCount';
  if (isRepeatCount && evaluateConstant(tcx, genericConstant(tcx, def)) === 'tooGeneric') {
    tcx.diagnostics
      .error(null, span, 'constant expression depends on a generic parameter')
      .note('this may fail depending on what value the parameter takes');
  }
  if (kind === 'static') tcx.staticValue(def);
  if (kind === 'const' && !requiresMonomorphization(tcx.genericsOf(def)))
    evaluateConstant(tcx, genericConstant(tcx, def));
}
