/** Checks that an impl has, or inherits, every item that its trait gives no default. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import { leafDefinition, requiresSizedSelf } from '@whittle/solver/internal';
import { eraseBoundRegions, fieldType, identityArgs, implItemFor, isUnit, ownParams } from '@whittle/ty/internal';
import { printTy, selfTypeOf, substitute } from '@whittle/ty/internal';
import type { AssocItem, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export function checkNoneMissing(tcx: TyCtxt, impl: DefId, traitRef: TraitRef): void {
  const missing = tcx.assocItems(traitRef.def).filter(({ def, hasValue, opaqueOfMethod }) => {
    if (hasValue || opaqueOfMethod || implItemFor(tcx, impl, def)) return false;
    const inherited = leafDefinition(tcx, impl, def);
    if (inherited && tcx.assocItem(inherited.item).hasValue) return false;
    return !(isNeverSized(tcx, selfTypeOf(traitRef)) && requiresSizedSelf(tcx, def));
  });
  if (missing.length === 0) return;
  const names = missing.map((item) => `\`${item.name}\``).join(', ');
  const error = tcx.diagnostics.error(
    'E0046',
    tcx.def(impl).span,
    `not all trait items implemented, missing: ${names}`,
  );
  error.primary(`missing ${quotedListOf(missing.map((item) => item.name))} in implementation`);
  for (const item of missing) {
    if (tcx.isLocal(item.def)) error.label(tcx.def(item.def).span, `\`${item.name}\` from trait`);
    error.help(`implement the missing item: \`${sketchItem(tcx, item, traitRef)}\``);
  }
}

function sketchItem(tcx: TyCtxt, { def, kind, name, hasSelf }: AssocItem, traitRef: TraitRef): string {
  if (kind === 'type') return `type ${name} = /* Type */;`;
  // `Self` stays as it is, since that is how the impl would write it.
  const args = identityArgs(tcx, def).map((param, i) => (i > 0 && i < traitRef.args.length ? traitRef.args[i] : param));
  const print = (ty: Ty): string => printTy(tcx, substitute(tcx, ty, args));
  if (kind === 'const') return `const ${name}: ${print(tcx.typeOf(def))} = /* value */;`;
  const { inputs, output } = eraseBoundRegions(tcx, tcx.fnSig(def));
  const params = inputs.map(print).map((type, i) => {
    if (i > 0 || !hasSelf) return `_: ${type}`;
    return /^(&|&mut )?Self$/.test(type) ? type.replace('Self', 'self') : `self: ${type}`;
  });
  const generics = ownParams(tcx.genericsOf(def)).flatMap((param) => (param.isSynthetic ? [] : [param.name]));
  const head = `fn ${name}${generics.length > 0 ? `<${generics.join(', ')}>` : ''}(${params.join(', ')})`;
  return `${head}${isUnit(output) ? '' : ` -> ${print(output)}`} { todo!() }`;
}

function isNeverSized(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind !== 'adt') return ty.kind === 'str' || ty.kind === 'slice' || ty.kind === 'dynamic';
  const adt = tcx.adtDef(ty.def);
  const last = adt.kind === 'struct' ? adt.variants[0].fields.at(-1) : undefined;
  return last !== undefined && isNeverSized(tcx, fieldType(tcx, last, ty.args));
}
