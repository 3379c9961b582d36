/** Evaluates the constants and statics of the local crate whose values need no generic arguments. */
import { requiresMonomorphization, type TyCtxt } from '@whittle/ty/internal';
import { evaluateConstant, genericConstant } from './evaluate.js';

/** An associated constant is evaluated only where it is used, as in rustc. */
export function checkConstants(tcx: TyCtxt): void {
  for (const node of tcx.crate.nodes) {
    if (node.kind === 'static' && node.body) tcx.staticValue(node.def);
    if (node.kind !== 'const' || !node.body || tcx.def(node.def).kind !== 'const') continue;
    if (!requiresMonomorphization(tcx.genericsOf(node.def))) evaluateConstant(tcx, genericConstant(tcx, node.def));
  }
}
