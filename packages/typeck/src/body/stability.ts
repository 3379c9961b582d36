/** Checks the standard items that only types can resolve: fields, methods and type-relative paths. */
import { checkGate, gateOf, isStandardCrate } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { variantOf, type TyCtxt } from '@whittle/ty/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { adjustedType, type TypeckResults } from './results.js';

/** Looks at `node` alone, not at its parts. */
export function checkStability(tcx: TyCtxt, results: TypeckResults, node: hir.Expr | hir.Pattern): void {
  const def = results.typeDependentDefs[node.id];
  if (node.kind === 'field') {
    const base = adjustedType(results, node.base.id);
    if (base?.kind === 'adt') checkFields(tcx, base.def, results.fieldIndices[node.id], [node]);
  } else if (!def) return;
  else if (node.kind === 'struct') checkFields(tcx, def, results.fieldIndices[node.id], node.fields);
  else if (node.kind === 'methodCall') checkUse(tcx, def, node.segment);
  else if (node.kind === 'path' && node.path.kind === 'typeRelative') checkUse(tcx, def, node.path.segment);
}

type Name = hir.FieldExpr['name'];

function checkFields(
  tcx: TyCtxt,
  variant: DefId,
  indices: readonly number[] | undefined,
  written: readonly { readonly name: Name }[],
): void {
  if (!isStandardCrate(crateOf(variant))) return;
  const { fields } = variantOf(tcx, variant);
  indices?.forEach((index, position) => checkUse(tcx, fields[index].def, written[position].name));
}

function checkUse(tcx: TyCtxt, def: DefId, name: Name): void {
  if (!isStandardCrate(crateOf(def))) return;
  const { unsupported } = tcx.def(def).attributes;
  if (unsupported) tcx.diagnostics.unsupported(name.span, unsupported);
  const gate = gateOf(def, (other) => tcx.def(other));
  if (gate) checkGate(tcx.diagnostics, tcx.crate.features, gate, name);
}
