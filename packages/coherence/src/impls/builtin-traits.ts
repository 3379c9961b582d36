/** The extra rules for impls of `Drop`, `Copy` and `CoerceUnsized`. */
import type * as hir from '@whittle/hir/internal';
import { destructorOf, Fulfillment, InferCtxt, makeCause, normalize, pushGoal } from '@whittle/solver/internal';
import { reportFulfillmentErrors, resolveRegions, type Impl } from '@whittle/solver/internal';
import { allFields, fieldType, printTy, referencesError, selfTypeOf, traitPredicate } from '@whittle/ty/internal';
import type { AdtTy, Ty, TyCtxt } from '@whittle/ty/internal';

/** Says whether the impl is allowed. */
export function checkBuiltinTraitImpl(tcx: TyCtxt, node: hir.ImplItem, impl: Impl): boolean {
  const errors = tcx.diagnostics.errorCount;
  const lang = tcx.langItemOf(impl.traitRef.def);
  if (lang === 'drop') checkDrop(tcx, node, impl);
  else if (lang === 'copy' && impl.polarity === 'positive') checkCopy(tcx, node, impl);
  else if (lang === 'coerce_unsized') checkCoerceUnsized(tcx, impl);
  return tcx.diagnostics.errorCount === errors;
}

function checkDrop(tcx: TyCtxt, node: hir.ImplItem, { def, traitRef, polarity }: Impl): void {
  const self = selfTypeOf(traitRef);
  if (self.kind !== 'adt' || !tcx.isLocal(self.def)) {
    tcx.diagnostics
      .error(
        'E0120',
        node.selfType.span,
        'the `Drop` trait may only be implemented for local structs, enums, and unions',
      )
      .primary('must be a struct, enum, or union in the current crate');
  } else if (polarity !== 'positive') {
    tcx.diagnostics.error(null, tcx.def(def).span, `${polarity} \`Drop\` impls are not supported`);
  }
}

const COPIED_BY_LIBRARY: readonly Ty['kind'][] = ['int', 'float', 'bool', 'char', 'rawPtr', 'never', 'array'];

function checkCopy(tcx: TyCtxt, node: hir.ImplItem, impl: Impl): void {
  const self = selfTypeOf(impl.traitRef);
  const { span } = node.selfType;
  if (COPIED_BY_LIBRARY.includes(self.kind) || (self.kind === 'ref' && !self.mutable)) return;
  if (self.kind !== 'adt') {
    tcx.diagnostics
      .error('E0206', span, 'the trait `Copy` cannot be implemented for this type')
      .primary('type is not a structure or enumeration');
    return;
  }
  const fields = allFields(tcx.adtDef(self.def)).filter(
    (field) => !isCopyWithin(tcx, impl, fieldType(tcx, field, self.args)),
  );
  if (fields.length > 0) {
    const error = tcx.diagnostics.error('E0204', span, 'the trait `Copy` cannot be implemented for this type');
    for (const field of fields)
      if (tcx.isLocal(field.def)) error.label(tcx.def(field.def).span, 'this field does not implement `Copy`');
  } else if (destructorOf(tcx, self.def)) {
    tcx.diagnostics
      .error('E0184', span, 'the trait `Copy` cannot be implemented for this type; the type has a destructor')
      .primary('`Copy` not allowed on types with destructors');
  }
}

/** Lifetimes count: a field that is `Copy` only for `'static` does not make its struct so for every lifetime. */
function isCopyWithin(tcx: TyCtxt, { def, traitRef }: Impl, field: Ty): boolean {
  const infcx = new InferCtxt(tcx, { regions: 'collect' });
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(tcx.def(def).span, def), tcx.paramEnvOf(def));
  const ty = normalize(infcx, site, field);
  // A field whose type makes no sense is reported where it is declared.
  if (fulfillment.selectWherePossible().length > 0 || referencesError(ty)) return true;
  pushGoal(site, traitPredicate(tcx.mkTraitRef(traitRef.def, [ty])));
  return (
    fulfillment.selectAllOrError().length === 0 && resolveRegions(infcx, site.env, [selfTypeOf(traitRef)]).length === 0
  );
}

function checkCoerceUnsized(tcx: TyCtxt, impl: Impl): void {
  const [source, target] = impl.traitRef.args as readonly Ty[];
  const { span } = tcx.def(impl.def);
  if ((source.kind === 'ref' || source.kind === 'rawPtr') && (target.kind === 'ref' || target.kind === 'rawPtr'))
    return;
  const isStruct = (ty: Ty): ty is AdtTy => ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'struct';
  if (!isStruct(source) || !isStruct(target) || source.def !== target.def) {
    const what = isStruct(source) && isStruct(target) ? 'the same struct' : 'structs';
    tcx.diagnostics.error(
      'E0377',
      span,
      `the trait \`CoerceUnsized\` may only be implemented for a coercion between ${what}`,
    );
    return;
  }
  const changed = allFields(tcx.adtDef(source.def))
    .map((field) => ({
      name: field.name,
      from: fieldType(tcx, field, source.args),
      to: fieldType(tcx, field, target.args),
    }))
    .filter(({ from, to }) => from !== to && !(from.kind === 'adt' && tcx.adtDef(from.def).isPhantomData));
  if (changed.length === 0) {
    tcx.diagnostics.error('E0374', span, 'implementing `CoerceUnsized` requires a field to be coerced');
  } else if (changed.length > 1) {
    const list = changed.map(
      ({ name, from, to }) => `\`${name}\` (\`${printTy(tcx, from)}\` to \`${printTy(tcx, to)}\`)`,
    );
    tcx.diagnostics
      .error('E0375', span, 'implementing `CoerceUnsized` does not allow multiple fields to be coerced')
      .note(`these fields change: ${list.join(', ')}`);
  } else {
    const fulfillment = new Fulfillment(new InferCtxt(tcx));
    const site = fulfillment.at(makeCause(span, impl.def), tcx.paramEnvOf(impl.def));
    pushGoal(
      site,
      normalize(
        fulfillment.infcx,
        site,
        traitPredicate(tcx.mkTraitRef(impl.traitRef.def, [changed[0].from, changed[0].to])),
      ),
    );
    reportFulfillmentErrors(fulfillment.infcx, fulfillment.selectAllOrError());
  }
}
