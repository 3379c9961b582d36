/** Checks everything about the local crate's items that does not need their bodies. */
import { isCoherent } from '@whittle/coherence/internal';
import type * as hir from '@whittle/hir/internal';
import { implOfItem } from '@whittle/ty/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { isFamily } from '../collect/families.js';
import { checkInherentImpl } from './impls/inherent-impls.js';
import { checkTraitImpl } from './impls/trait-impls.js';
import { lintFragileMethodBounds } from './impls/unsatisfiable-methods.js';
import { checkInterface } from './private-interfaces.js';
import { checkAdt } from './well-formed/adts.js';
import { checkFunction, checkMain } from './well-formed/functions.js';
import { checkParams } from './well-formed/generics.js';
import { checkOpaqueBounds, checkOpaquesAreFinite } from './well-formed/opaque-types.js';
import { checkTraitHeader, checkTraitItems } from './well-formed/traits.js';
import { checkTypeAlias, checkValue } from './well-formed/values.js';

export function checkItems(tcx: TyCtxt): void {
  const { nodes, entry } = tcx.crate;
  for (const node of nodes) lowerSignature(tcx, node);
  for (const node of nodes) {
    checkNode(tcx, node);
    checkInterface(tcx, node);
  }
  if (entry) checkMain(tcx, entry);
  checkOpaquesAreFinite(tcx);
}

/** Lowering reports errors of its own, which should come in source order and not depend on what is used. */
function lowerSignature(tcx: TyCtxt, node: hir.Node): void {
  const { def } = node;
  if (node.kind === 'mod' || node.kind === 'anonConst') return;
  if (node.kind === 'trait' || node.kind === 'traitAlias') tcx.impliedPredicatesOf(def);
  else if (node.kind === 'fn') tcx.fnSig(def);
  else if (node.kind === 'impl') tcx.implHeader(def);
  else if (node.kind === 'opaque') tcx.itemBounds(def);
  if (node.kind === 'impl' || 'type' in node) tcx.typeOf(def);
  tcx.predicatesOf(def);
  if ('generics' in node) checkParams(tcx, node);
}

function checkNode(tcx: TyCtxt, node: hir.Node): void {
  const impl = implOfItem(tcx, node.def);
  const header = impl && tcx.implHeader(impl);
  if (header && !isCoherent(tcx, header.traitRef.def)) return;
  switch (node.kind) {
    case 'fn':
      // The signature of a method that can never be called may rest on the very bounds that cannot hold.
      if (isFamily(tcx, node.def) || (tcx.def(node.def).kind === 'assocFn' && tcx.assocItem(node.def).isBodyless))
        return;
      return checkFunction(tcx, node);
    case 'const':
    case 'static':
      return checkValue(tcx, node);
    case 'typeAlias':
      return checkTypeAlias(tcx, node);
    case 'struct':
    case 'union':
    case 'enum':
      return checkAdt(tcx, node);
    case 'trait':
      checkTraitHeader(tcx, node.def);
      checkTraitItems(tcx, node);
      return lintFragileMethodBounds(tcx, node);
    case 'traitAlias':
      return checkTraitHeader(tcx, node.def);
    case 'impl':
      return node.trait ? checkTraitImpl(tcx, node) : checkInherentImpl(tcx, node);
    case 'opaque':
      return checkOpaqueBounds(tcx, node);
    case 'mod':
    case 'anonConst':
  }
}
