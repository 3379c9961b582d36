/** The impl that would apply exactly where several others all do. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { allPredicatesOf, eraseRegions, Flags, flagsOf, foldWith, predicateKey } from '@whittle/ty/internal';
import { printTraitPath, printTy, substitute } from '@whittle/ty/internal';
import type { Const, Predicate, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { Impl } from '../impls/headers.js';
import { InferCtxt } from '../infer/context.js';
import { goalSite, makeCause } from '../obligation.js';
import { printBounds } from '../report/bounds.js';
import { writtenArgumentCount } from './family-signature.js';

export interface Intersection {
  readonly params: readonly (Ty | Const)[];
  readonly traitRef: TraitRef;
  /** The where-clauses of all the impls, in terms of `params`. */
  readonly predicates: readonly Predicate[];
}

/** Null if the headers do not unify. */
export function intersectionOf(tcx: TyCtxt, impls: readonly Impl[]): Intersection | null {
  const infcx = new InferCtxt(tcx, { intercrate: true });
  const site = goalSite(makeCause(NO_SPAN), tcx.emptyParamEnv);
  const opened = impls.map(({ def, traitRef }) => {
    const predicates = allPredicatesOf(tcx, def).map(({ predicate }) => predicate);
    return substitute(tcx, { traitRef, predicates }, infcx.freshArgsFor(def, NO_SPAN));
  });
  const { traitRef } = opened[0];
  if (!opened.every((other) => infcx.unify(site, traitRef.args, other.traitRef.args))) return null;

  const params = new Map<Ty | Const, Ty | Const>();
  const names = new Set<string>();
  const asParam = <Arg extends Ty | Const>(arg: Arg): Arg | null => {
    if (arg.kind !== 'infer') return null;
    if (!params.has(arg)) {
      const written = infcx.originOf(arg).param ?? 'T';
      const base = /^\w+$/.test(written) ? written : 'T';
      const name = names.has(base) ? `${base}${params.size + 1}` : base;
      names.add(name);
      params.set(arg, arg.sort === 'type' ? tcx.mkParam(params.size, name) : tcx.mkParamConst(params.size, name));
    }
    return params.get(arg) as Arg;
  };
  const all = eraseRegions(
    tcx,
    infcx.resolve({ traitRef, predicates: opened.flatMap(({ predicates }) => predicates) }),
  );
  const named = foldWith(tcx, all, { flags: Flags.nonRegionInfer, ty: asParam, constant: asParam });
  const predicates = [...new Map(named.predicates.map((predicate) => [predicateKey(predicate), predicate])).values()];
  return { params: [...params.values()], traitRef: named.traitRef, predicates };
}

/** The header to write: that of an impl, or of a function for a family. */
export function printIntersection(tcx: TyCtxt, { params, traitRef, predicates }: Intersection): string {
  const isSizedBound = (predicate: Predicate) =>
    predicate.kind === 'trait' && tcx.isLangItem(predicate.traitRef.def, 'sized');
  const declared = params.map((param) => {
    const name = printTy(tcx, param);
    if (param.sort === 'const') {
      const typed = predicates.find((predicate) => predicate.kind === 'constHasType' && predicate.constant === param);
      return `const ${name}: ${typed?.kind === 'constHasType' ? printTy(tcx, typed.ty) : 'usize'}`;
    }
    const isSized = predicates.some(
      (predicate) => isSizedBound(predicate) && predicate.kind === 'trait' && predicate.traitRef.args[0] === param,
    );
    return isSized ? name : `${name}: ?Sized`;
  });
  const written = predicates.filter(
    (predicate) =>
      flagsOf(predicate) & Flags.nonRegionParam &&
      !isSizedBound(predicate) &&
      !/^(constHasType|\w+Outlives)$/.test(predicate.kind),
  );
  const generics = declared.length > 0 ? `<${declared.join(', ')}>` : '';
  const where = written.length > 0 ? ` where ${printBounds(tcx, written).join(', ')}` : '';
  const types = traitRef.args.map((arg) => printTy(tcx, arg));
  const { kind, name } = tcx.def(traitRef.def);
  if (kind !== 'fn') return `impl${generics} ${printTraitPath(tcx, traitRef)} for ${types[0]}${where}`;
  const output = types.pop();
  return `fn ${name}${generics}(${types
    .slice(writtenArgumentCount(tcx, traitRef.def))
    .map((input) => `_: ${input}`)
    .join(', ')})${output === '()' ? '' : ` -> ${output}`}${where}`;
}
