/** The edits that would make a failed trait goal hold. */
import { endOf, makeSpan, startOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { Flags, printTraitPath, printTraitRef, printTy, traitPredicate, withSelfType } from '@whittle/ty/internal';
import type { ParamTy, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { allImpls, implsMatching } from '../impls/impl-index.js';
import type { InferCtxt } from '../infer/context.js';
import { withPredicate, type TraitObligation } from '../obligation.js';
import { mustHold } from '../select/evaluate.js';

const DERIVABLE = ['Clone', 'Copy', 'Debug', 'Default', 'Eq', 'Hash', 'Ord', 'PartialEq', 'PartialOrd'];

/** What a derive needs beside itself. */
const DERIVED_WITH: Readonly<Record<string, string>> = {
  Copy: 'Clone, Copy',
  Eq: 'PartialEq, Eq',
  PartialOrd: 'PartialEq, PartialOrd',
  Ord: 'PartialEq, Eq, PartialOrd, Ord',
};

const IN_PRELUDE =
  /^(As(Ref|Mut)|Clone|Copy|Default|Drop|(Partial)?(Eq|Ord)|Extend|Fn(Mut|Once)?|(Try)?(From|Into)|\w*Iterator|Send|Sized|Sync|To(Owned|String)|Unpin)$/;

const LONGEST_LIST = 8;

/** For a resolved goal. */
export function suggestFixes(infcx: InferCtxt, error: DiagnosticBuilder, goal: TraitObligation): void {
  const { tcx } = infcx;
  const { traitRef } = goal.predicate;
  const self = traitRef.args[0] as Ty;
  const { owner } = goal.cause;
  if (self.kind === 'param' && owner) return suggestBound(tcx, error, owner, self, traitRef);
  if (self.kind === 'alias' && self.aliasKind === 'projection' && self.flags & Flags.tyParam) {
    error.help(`consider adding \`where ${printTraitRef(tcx, traitRef)}\``);
  } else if (!suggestDerive(tcx, error, self, traitRef.def) && !suggestReference(infcx, error, goal)) {
    listOtherImpls(tcx, error, traitRef);
  }
}

function suggestBound(tcx: TyCtxt, error: DiagnosticBuilder, owner: DefId, self: ParamTy, traitRef: TraitRef): void {
  const param = tcx.genericsOf(owner).params.at(self.index);
  const bound = `${moduleToName(tcx, traitRef.def)}${printTraitPath(tcx, traitRef)}`;
  if (!param || !tcx.diagnostics.sourceMap.isLocal(param.span)) return;
  if (param.name === 'Self') {
    error.help(`consider adding \`where Self: ${bound}\``);
  } else if (tcx.isLangItem(traitRef.def, 'sized')) {
    error.label(param.span, 'this type parameter needs to be `Sized`').help('consider removing the `?Sized` bound');
  } else if (param.isSynthetic) {
    error.suggest('consider restricting this type further', endOf(param.span), ` + ${bound}`);
  } else {
    const { file, lo } = param.span;
    const end = lo + param.name.length;
    const colon = /^\s*:\s*/.exec(tcx.diagnostics.sourceMap.snippet(makeSpan(file, end, end + 16)));
    const at = end + (colon?.[0].length ?? 0);
    const message = `consider restricting type parameter \`${param.name}\` with trait \`${tcx.def(traitRef.def).name}\``;
    error.suggest(message, makeSpan(file, at, at), colon ? `${bound} + ` : `: ${bound}`);
  }
}

/** The path to write before a trait of the standard library that the prelude lacks, as in `std::fmt::`. */
function moduleToName(tcx: TyCtxt, trait: DefId): string {
  const modules: string[] = [];
  for (let { parent } = tcx.def(trait); parent !== null; parent = tcx.def(parent).parent)
    modules.unshift(tcx.def(parent).name);
  const isStandard = ['core', 'alloc', 'std'].includes(modules[0]) && !tcx.isLocal(trait);
  return isStandard && !IN_PRELUDE.test(tcx.def(trait).name) ? `std::${modules[1]}::` : '';
}

function suggestDerive(tcx: TyCtxt, error: DiagnosticBuilder, self: Ty, trait: DefId): boolean {
  const { name } = tcx.def(trait);
  if (self.kind !== 'adt' || !tcx.isLocal(self.def) || !trait.startsWith('core::') || !DERIVABLE.includes(name))
    return false;
  const adt = tcx.def(self.def);
  if (
    adt.kind === 'union' ||
    implsMatching(
      tcx,
      trait,
      [
        self,
        ...tcx
          .genericsOf(trait)
          .params.slice(1)
          .map(() => self),
      ],
      'header',
    ).some(({ def }) => tcx.isLocal(def))
  ) {
    return false;
  }
  const attribute = `#[derive(${DERIVED_WITH[name] ?? name})]`;
  error.suggest(`consider annotating \`${adt.name}\` with \`${attribute}\``, startOf(adt.span), `${attribute}\n`);
  return true;
}

function suggestReference(infcx: InferCtxt, error: DiagnosticBuilder, goal: TraitObligation): boolean {
  const { tcx } = infcx;
  const { traitRef, boundVars } = goal.predicate;
  const self = traitRef.args[0] as Ty;
  if (
    goal.cause.code.kind === 'derived' ||
    tcx.traitDef(traitRef.def).isAuto ||
    tcx.langItemOf(traitRef.def) === 'sized'
  )
    return false;
  const holdsFor = (ty: Ty) =>
    mustHold(infcx, withPredicate(goal, traitPredicate(withSelfType(tcx, traitRef, ty), boundVars)));
  const options =
    self.kind === 'ref' ? [self.pointee] : [false, true].map((mutable) => tcx.mkRef(tcx.regions.erased, self, mutable));
  const isMarker = ['copy', 'clone'].includes(tcx.langItemOf(traitRef.def) ?? '');
  const better = isMarker ? undefined : options.find(holdsFor);
  if (better)
    error.help(
      `the trait is implemented for \`${printTy(tcx, better)}\`: consider ${self.kind === 'ref' ? 'dereferencing' : 'borrowing'} the value`,
    );
  return better !== undefined;
}

function listOtherImpls(tcx: TyCtxt, error: DiagnosticBuilder, traitRef: TraitRef): void {
  const { def, args } = traitRef;
  if (tcx.traitDef(def).isAuto || tcx.isLangItem(def, 'sized')) return;
  const forSelf = implsMatching(
    tcx,
    def,
    args.map((arg, i) => (i === 0 || arg.sort === 'region' ? arg : tcx.types.error)),
    'goal',
  );
  const specific = forSelf.filter((impl) => impl.traitRef.args[0].kind !== 'param');
  const impls = (specific.length > 0 || !tcx.isLocal(def) ? specific : allImpls(tcx, def)).filter(
    (impl) => impl.polarity === 'positive' && !impl.isDefault,
  );
  if (impls.length === 0) {
    if (tcx.isLocal(def) && !tcx.traitDef(def).isAlias)
      error.help('this trait has no implementations, consider adding one', tcx.def(def).span);
    return;
  }
  const lines = impls
    .map(
      (impl) => `\n  \`${printTy(tcx, impl.traitRef.args[0])}\` implements \`${printTraitPath(tcx, impl.traitRef)}\``,
    )
    .sort();
  const rest = lines.length > LONGEST_LIST ? `\n  and ${lines.length - LONGEST_LIST} others` : '';
  error.help(`the trait has other implementations:${lines.slice(0, LONGEST_LIST).join('')}${rest}`);
}
