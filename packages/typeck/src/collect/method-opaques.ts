/**
 * Finds the type that an impl gives to each `impl Trait` that its trait's method returns, by laying the two signatures
 * side by side:
 *
 *     trait Source { fn items(&self) -> Option<impl Iterator>; }
 *     impl Source for u8 { fn items(&self) -> Option<Range<u8>> { .. } }
 */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import {
  containsArg,
  forEachFreeRegion,
  identityArgs,
  instantiateBinder,
  methodOpaqueItemsOf,
  ownParams,
  paramAsArg,
} from '@whittle/ty/internal';
import { printTy, referencesError, substitute, walk } from '@whittle/ty/internal';
import type { AssocItem, FnSig, GenericArg, PolyFnSig, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { expectNode } from './hir-index.js';

export function returnedTypeInImpl(tcx: TyCtxt, item: AssocItem, method: DefId): Ty {
  const traitRef = tcx.implHeader(item.container)?.traitRef;
  const traitMethod = tcx.assocItem(method).traitItem;
  const target = item.traitItem;
  if (!traitRef || !traitMethod || !target || !haveLikeParams(tcx, method, traitMethod)) return tcx.types.error;

  const traitArgs = argsInTrait(tcx, item);
  const declared = declaredSignature(tcx, item, traitMethod);
  const written = substitute(tcx, tcx.fnSig(method), identityArgs(tcx, item.def));
  const regions = matchLateRegions(declared, written);
  const { output } = instantiateBinder(
    tcx,
    written,
    (index) => regions.get(index) ?? capturedLateRegion(tcx, item, traitMethod, index),
  );

  const isTarget = (arg: GenericArg): boolean => arg.kind === 'alias' && arg.def === target;
  const find = (pattern: Ty, actual: Ty): Ty | null =>
    partAt(pattern, actual, isTarget) ??
    partAt(pattern, normalizeErasingRegions(tcx, tcx.paramEnvOf(method), actual, 'anyFinal'), isTarget);
  if (containsArg(declared.output, isTarget)) {
    return find(declared.output, output) ?? reportMismatch(tcx, method, declared.output, output);
  }
  // It is nested in another: `impl Iterator<Item = impl Debug>`.
  for (const outer of methodOpaqueItemsOf(tcx, traitRef.def, tcx.def(method).name)) {
    const outerArgs = tcx
      .genericsOf(outer.def)
      .params.map(({ def, index }) => (index < traitRef.args.length ? traitArgs[index] : capturedArg(tcx, item, def)));
    for (const { predicate } of tcx.itemBounds(outer.def)) {
      if (predicate.kind !== 'projection' || predicate.boundVars > 0 || !containsArg(predicate.term, isTarget))
        continue;
      const { alias, term } = substitute(tcx, predicate, outerArgs);
      return find(term, alias) ?? reportMismatch(tcx, method, term, alias);
    }
  }
  return tcx.types.error;
}

/** The arguments of the trait's item that `item`, of a trait or an impl, corresponds to. */
export function argsInTrait(tcx: TyCtxt, { def, container, containerKind }: AssocItem): readonly GenericArg[] {
  const own = identityArgs(tcx, def);
  const traitRef = containerKind === 'traitImpl' ? tcx.implHeader(container)?.traitRef : null;
  return traitRef ? [...traitRef.args, ...own.slice(tcx.genericsOf(def).parentCount)] : own;
}

/** The signature of the trait's method in terms of the parameters of `item`, which stands for one of its `impl Trait`s. */
export function declaredSignature(tcx: TyCtxt, item: AssocItem, traitMethod: DefId): FnSig {
  const sig = substitute(tcx, tcx.fnSig(traitMethod), argsInTrait(tcx, item));
  return instantiateBinder(tcx, sig, (index) => capturedLateRegion(tcx, item, traitMethod, index));
}

function capturedLateRegion(tcx: TyCtxt, item: AssocItem, traitMethod: DefId, index: number): GenericArg {
  return capturedArg(tcx, item, tcx.genericsOf(traitMethod).lateBound.at(index)?.def);
}

/** The parameter of `item` for one of the trait's method. A lifetime that is not captured cannot matter. */
function capturedArg(tcx: TyCtxt, item: AssocItem, declared: DefId | undefined): GenericArg {
  const param = ownParams(tcx.genericsOf(item.def)).find(({ def }) => def === declared);
  return param ? paramAsArg(tcx, param) : tcx.regions.static;
}

/** Where they have not, comparing the methods reports it. */
function haveLikeParams(tcx: TyCtxt, method: DefId, traitMethod: DefId): boolean {
  const kinds = (def: DefId): string =>
    ownParams(tcx.genericsOf(def))
      .map((param) => param.kind)
      .join();
  return kinds(method) === kinds(traitMethod);
}

/** For each late-bound lifetime of the impl's method, the region that the trait's has in the same place. */
function matchLateRegions(declared: FnSig, written: PolyFnSig): Map<number, Region> {
  const regionsIn = (ty: Ty | undefined): Region[] => {
    const found: Region[] = [];
    forEachFreeRegion(ty, (region) => found.push(region));
    return found;
  };
  const matched = new Map<number, Region>();
  written.value.inputs.forEach((input, i) => {
    const [ours, theirs] = [regionsIn(input), regionsIn(declared.inputs.at(i))];
    if (ours.length !== theirs.length) return;
    ours.forEach((region, j) => {
      if (region.kind === 'bound' && !matched.has(region.index)) matched.set(region.index, theirs[j]);
    });
  });
  return matched;
}

/** The part of `actual` at the place where `pattern` has the target, if the two have the same shape on the way there. */
function partAt(pattern: GenericArg, actual: GenericArg, isTarget: (arg: GenericArg) => boolean): Ty | null {
  if (actual.sort !== 'type') return null;
  if (isTarget(pattern) || actual.kind === 'error') return actual;
  if (pattern.kind !== actual.kind || (pattern.kind === 'adt' && actual.kind === 'adt' && pattern.def !== actual.def))
    return null;
  const [patternParts, actualParts] = [directParts(pattern), directParts(actual)];
  const index = patternParts.findIndex((part) => containsArg(part, isTarget));
  return index >= 0 && patternParts.length === actualParts.length
    ? partAt(patternParts[index], actualParts[index], isTarget)
    : null;
}

function directParts(whole: GenericArg): GenericArg[] {
  const parts: GenericArg[] = [];
  walk(whole, (part) => {
    if (part !== whole) parts.push(part);
    return part === whole;
  });
  return parts;
}

function reportMismatch(tcx: TyCtxt, method: DefId, expected: Ty, found: Ty): Ty {
  if (!referencesError(found)) {
    const { outputSpan } = expectNode(tcx, method, 'fn').signature.decl;
    tcx.diagnostics
      .error('E0053', outputSpan, `method \`${tcx.def(method).name}\` has an incompatible return type for trait`)
      .primary(`expected \`${printTy(tcx, expected)}\`, found \`${printTy(tcx, found)}\``);
  }
  return tcx.types.error;
}
