/** Methods that an impl leaves without a body because they can never be called. */
import { endOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { neverHolds } from '@whittle/solver/internal';
import {
  boundedTypeOf,
  containsArg,
  printPredicate,
  substitute,
  type Predicate,
  type TyCtxt,
} from '@whittle/ty/internal';
import { argsInTrait } from '../../collect/method-opaques.js';
import { type ItemPair } from './compare-generics.js';

export function checkBodylessMethod(tcx: TyCtxt, pair: ItemPair): void {
  const { item, traitItem } = pair;
  if (!tcx.hasFeature('unsatisfiable_methods')) return;
  const args = argsInTrait(tcx, item);
  const bounds = tcx.predicatesOf(traitItem.def).own.map(({ predicate }) => substitute(tcx, predicate, args));
  const { never, reason, impl } = neverHolds(tcx, bounds);
  if (never) return;
  const { span } = tcx.def(item.def);
  const error = tcx.diagnostics.error('W0003', span, `method \`${item.name}\` has no body, but it could be called`);
  error.primary('this method needs a body');
  error.label(
    tcx.def(traitItem.def).span,
    bounds.length === 0 ? 'the trait puts no bounds on it' : 'its bounds can hold for this impl',
  );
  if (impl) error.label(tcx.def(impl).span, 'this impl satisfies the bound');
  if (reason) error.note(reason);
  error.suggest('give the method a body', endOf(span), ' { todo!() }');
}

/** Flags required methods that some impls cannot call, yet must write. */
export function lintFragileMethodBounds(tcx: TyCtxt, trait: hir.TraitItem): void {
  const count = tcx.genericsOf(trait.def).params.length;
  const isAboutTrait = (predicate: Predicate): boolean => {
    const subject = predicate.kind === 'typeOutlives' ? null : boundedTypeOf(predicate);
    return (
      containsArg(subject, (arg) => arg.kind === 'param') &&
      !containsArg(subject, (arg) => arg.kind === 'param' && arg.index >= count)
    );
  };
  for (const { def, kind, name, hasValue } of tcx.assocItems(trait.def)) {
    const bound =
      kind === 'fn' && !hasValue && tcx.predicatesOf(def).own.find(({ predicate }) => isAboutTrait(predicate));
    if (!bound) continue;
    tcx.diagnostics
      .lint(
        'fragile_method_bound',
        tcx.def(def).span,
        `required method \`${name}\` has a bound that not every impl can meet`,
      )
      .label(bound.span, `\`${printPredicate(tcx, bound.predicate)}\` is about the impl, not about the call`)
      .help(`move \`${name}\` to a separate trait, which only the types that meet the bound implement`);
  }
}
