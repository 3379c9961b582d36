/** What a trait's own declaration demands of its impls: safety, and that they may be written at all. */
import { startOf } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import { isDynCompatible, maySpecialize, supertraitDefs, type Impl } from '@whittle/solver/internal';
import { printDefPath, printTy, selfTypeOf, type DynamicTy, type TyCtxt } from '@whittle/ty/internal';
import { type DefId } from '@whittle/wire/internal';

/** E0199, E0200 and E0569. */
export function checkSafety(tcx: TyCtxt, { def, traitRef, isUnsafe, polarity }: Impl): boolean {
  if (polarity === 'negative') return true;
  const { span } = tcx.def(def);
  const isUnsafeTrait = tcx.traitDef(traitRef.def).isUnsafe;
  const needsUnsafe = isUnsafeTrait || tcx.genericsOf(def).params.some(({ mayDangle }) => mayDangle);
  if (isUnsafe === needsUnsafe) return true;
  const name = printDefPath(tcx, traitRef.def);
  if (isUnsafe) {
    tcx.diagnostics
      .error('E0199', span, `implementing the trait \`${name}\` is not unsafe`)
      .help('remove `unsafe` from this trait implementation');
    return false;
  }
  const error = isUnsafeTrait
    ? tcx.diagnostics.error('E0200', span, `the trait \`${name}\` requires an \`unsafe impl\` declaration`)
    : tcx.diagnostics.error('E0569', span, 'requires an `unsafe impl` declaration due to `#[may_dangle]` attribute');
  error
    .note('the compiler cannot check what this impl promises')
    .suggest('once it does keep the promise, add `unsafe`', startOf(span), 'unsafe ');
  return false;
}

/** E0322, E0328, E0371 and E0715. */
export function checkImplementable(tcx: TyCtxt, { def, traitRef }: Impl): boolean {
  const { span } = tcx.def(def);
  const trait = tcx.traitDef(traitRef.def);
  const { name } = tcx.def(trait.def);
  const self = selfTypeOf(traitRef);
  if (hasAttribute(tcx.def(trait.def), 'rustc_deny_explicit_impl') || tcx.isLangItem(trait.def, 'sized')) {
    tcx.diagnostics
      .error(
        tcx.isLangItem(trait.def, 'unsize') ? 'E0328' : 'E0322',
        span,
        `explicit impls for the \`${name}\` trait are not permitted`,
      )
      .primary(`impl of \`${name}\` not allowed`);
  } else if (trait.specializationKind === 'alwaysApplicable' && !maySpecialize(tcx, def)) {
    tcx.diagnostics
      .error(null, span, 'implementing `rustc_specialization_trait` traits is unstable')
      .help('add `#![feature(min_specialization)]` to the crate attributes to enable');
  } else if (trait.isMarker && tcx.assocItems(def).length > 0) {
    tcx.diagnostics.error('E0715', span, 'impls for marker traits cannot contain items');
  } else if (self.kind === 'dynamic' && isImpliedByObject(tcx, self, trait.def)) {
    tcx.diagnostics
      .error('E0371', span, `the object type \`${printTy(tcx, self)}\` automatically implements the trait \`${name}\``)
      .primary(`\`${printTy(tcx, self)}\` automatically implements trait \`${name}\``);
  } else {
    return true;
  }
  return false;
}

function isImpliedByObject(tcx: TyCtxt, { bounds: { principal, autoTraits } }: DynamicTy, trait: DefId): boolean {
  const traits = principal ? [principal.value.def, ...autoTraits] : autoTraits;
  return traits.some((bound) => isDynCompatible(tcx, bound) && supertraitDefs(tcx, bound).includes(trait));
}
