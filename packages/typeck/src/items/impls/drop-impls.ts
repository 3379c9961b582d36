/** A destructor must apply to every instance of its type, since drop glue cannot ask whether it does. */
import { identityArgs, printPredicate, printTy, substitute, type GenericArg, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';

export function checkDropImpl(tcx: TyCtxt, impl: DefId): void {
  const selfType = tcx.typeOf(impl);
  if (selfType.kind !== 'adt' || !tcx.isLocal(selfType.def)) return;
  const adt = tcx.def(selfType.def);
  const adtArgs = identityArgs(tcx, adt.id);
  const toAdtArgs: (GenericArg | undefined)[] = tcx.genericsOf(impl).params.map(() => undefined);
  for (const [i, arg] of selfType.args.entries()) {
    const isParam = arg.kind === 'param' || arg.kind === 'earlyParam';
    if (!isParam || toAdtArgs[arg.index]) {
      tcx.diagnostics
        .error('E0366', tcx.def(impl).span, '`Drop` impls cannot be specialized')
        .note(`\`${printTy(tcx, arg)}\` is ${isParam ? 'mentioned multiple times' : 'not a generic parameter'}`)
        .note(`use the same sequence of generic parameters as the ${adt.kind} definition`, adt.span);
      return;
    }
    toAdtArgs[arg.index] = adtArgs[i];
  }
  if (!toAdtArgs.every((arg) => arg !== undefined)) return;
  for (const { predicate, span } of tcx.predicatesOf(impl).own) {
    const proof = new Proof(tcx, adt.id);
    proof.require(substitute(tcx, predicate, toAdtArgs), span);
    if (proof.holds([])) continue;
    const message = `\`Drop\` impl requires \`${printPredicate(tcx, predicate)}\` but the ${adt.kind} it is implemented for does not`;
    tcx.diagnostics.error('E0367', span, message).note('the implementor must specify the same requirement', adt.span);
  }
}
