/**
 * Some impls must apply to every instance of their type: a destructor, since drop glue cannot ask whether it does, and
 * a negative impl of an auto trait, since it turns the automatic one off for all of them.
 */
import { identityArgs, printPredicate, printTy, substitute, traitPredicate } from '@whittle/ty/internal';
import type { GenericArg, ImplHeader, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';

export function checkAlwaysApplicable(tcx: TyCtxt, impl: DefId, { traitRef, polarity, isDefault }: ImplHeader): void {
  const isNegative = polarity === 'negative';
  if (!(isNegative ? tcx.traitDef(traitRef.def).isAuto : tcx.isLangItem(traitRef.def, 'drop'))) return;
  const selfType = tcx.typeOf(impl);
  if (selfType.kind !== 'adt' || !(tcx.isLocal(selfType.def) || tcx.isLocal(traitRef.def))) return;
  const trait = `\`${isNegative ? '!' : ''}${tcx.def(traitRef.def).name}\``;
  const { span: headerSpan } = tcx.def(impl);
  const adt = tcx.def(selfType.def);
  const adtArgs = identityArgs(tcx, adt.id);
  const toAdtArgs: (GenericArg | undefined)[] = tcx.genericsOf(impl).params.map(() => undefined);
  for (const [i, arg] of selfType.args.entries()) {
    const isParam = arg.kind === 'param' || arg.kind === 'earlyParam';
    if (!isParam || toAdtArgs[arg.index]) {
      tcx.diagnostics
        .error('E0366', headerSpan, `${trait} impls cannot be specialized`)
        .note(`\`${printTy(tcx, arg)}\` is ${isParam ? 'mentioned multiple times' : 'not a generic parameter'}`)
        .note(`use the same sequence of generic parameters as the ${adt.kind} definition`, adt.span);
      return;
    }
    toAdtArgs[arg.index] = adtArgs[i];
  }
  if (!toAdtArgs.every((arg) => arg !== undefined)) return;
  const partial = isDefault ? [{ predicate: traitPredicate(traitRef), span: headerSpan }] : [];
  for (const { predicate, span } of [...tcx.predicatesOf(impl).own, ...partial]) {
    const proof = new Proof(tcx, adt.id);
    proof.require(substitute(tcx, predicate, toAdtArgs), span);
    if (proof.holds([])) continue;
    const message = `${trait} impl requires \`${printPredicate(tcx, predicate)}\` but the ${adt.kind} it is implemented for does not`;
    tcx.diagnostics.error('E0367', span, message).note('the implementor must specify the same requirement', adt.span);
  }
}
