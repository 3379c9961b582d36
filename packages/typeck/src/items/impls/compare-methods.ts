/** Checks that an impl's method can stand in for the trait's at every call. */
import { countOf, joinSpans, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { reportRegionErrors, requireWellFormed, type OutlivesConstraint } from '@whittle/solver/internal';
import {
  bind,
  containsArg,
  Flags,
  flagsOf,
  liberateLateBoundRegions,
  printFnSig,
  printTy,
  referencesError,
  substitute,
} from '@whittle/ty/internal';
import type { FnSig, PolyFnSig, Ty, TyCtxt } from '@whittle/ty/internal';
import { expectNode } from '../../collect/hir-index.js';
import { argsInTrait } from '../../collect/method-opaques.js';
import { assumedWellFormed, type Proof } from '../proof.js';
import { compareLifetimes, compareParams, proveWhereClauses, type ItemPair } from './compare-generics.js';

export function compareMethod(tcx: TyCtxt, pair: ItemPair): boolean {
  const node = expectNode(tcx, pair.item.def, 'fn');
  return (
    compareSelf(tcx, pair, node) &&
    compareParams(tcx, pair) &&
    compareArity(tcx, pair, node) &&
    compareLifetimes(tcx, pair) &&
    compareSignatures(tcx, pair, node)
  );
}

function compareSelf(tcx: TyCtxt, { item, traitItem }: ItemPair, node: hir.FnItem): boolean {
  if (item.hasSelf === traitItem.hasSelf) return true;
  const [code, has, lacks] = item.hasSelf ? ['E0185', 'impl', 'trait'] : ['E0186', 'trait', 'impl'];
  tcx.diagnostics
    .error(
      code,
      tcx.def(node.def).span,
      `method \`${item.name}\` has a \`self\` declaration in the ${has}, but not in the ${lacks}`,
    )
    .label(tcx.def(traitItem.def).span, `trait method declared ${traitItem.hasSelf ? 'with' : 'without'} \`self\``);
  return false;
}

function compareArity(tcx: TyCtxt, { item, traitItem }: ItemPair, node: hir.FnItem): boolean {
  const { inputs } = node.signature.decl;
  const expected = tcx.fnSig(traitItem.def).value.inputs.length;
  if (inputs.length === expected) return true;
  const span = inputs.length > 0 ? joinSpans(inputs[0].span, inputs[inputs.length - 1].span) : tcx.def(item.def).span;
  const declaration = `${tcx.def(traitItem.container).name}::${item.name}`;
  tcx.diagnostics
    .error(
      'E0050',
      span,
      `method \`${item.name}\` has ${countOf(inputs.length, 'parameter')} but the declaration in trait \`${declaration}\` has ${expected}`,
    )
    .primary(`expected ${countOf(expected, 'parameter')}, found ${inputs.length}`)
    .label(tcx.def(traitItem.def).span, `trait requires ${countOf(expected, 'parameter')}`);
  return false;
}

function compareSignatures(tcx: TyCtxt, pair: ItemPair, node: hir.FnItem): boolean {
  const { item, traitItem } = pair;
  const declared = substitute(tcx, tcx.fnSig(traitItem.def), argsInTrait(tcx, item));
  const written = tcx.fnSig(item.def);
  if (referencesError([declared, written])) return false;
  const isSame = isSameSignature(declared, written);
  if (isSame && tcx.predicatesOf(item.def).own.length === 0) return true;

  const { span } = tcx.def(item.def);
  const proof = proveWhereClauses(tcx, pair);
  const unnormalized = liberateLateBoundRegions(tcx, item.def, declared);
  if (!isSame) {
    const expected = proof.normalize(unnormalized, span);
    const { infcx } = proof;
    const instantiated = infcx.instantiateWithFresh(written);
    const found = proof.normalize(instantiated, span);
    if (referencesError([expected, found]) || !relateSignatures(proof, pair, node, expected, found)) return false;
    // The impl's method may assume that the types in its own signature are well-formed, so the trait's must imply that.
    if (!item.isBodyless && flagsOf(instantiated) & Flags.freeRegion) {
      for (const ty of [...instantiated.inputs, instantiated.output]) requireWellFormed(infcx, proof.at(span), ty);
    }
  }
  if (!proof.solve()) return false;
  const unmet = proof.unmetLifetimes([
    ...assumedWellFormed(tcx, item.container),
    ...unnormalized.inputs,
    unnormalized.output,
  ]);
  reportUnmetLifetimes(tcx, pair, unmet, declared);
  return unmet.length === 0;
}

function isSameSignature({ value: a }: PolyFnSig, { value: b }: PolyFnSig): boolean {
  return (
    a.output === b.output &&
    a.isUnsafe === b.isUnsafe &&
    a.abi === b.abi &&
    a.inputs.every((input, i) => input === b.inputs[i])
  );
}

function relateSignatures(proof: Proof, pair: ItemPair, node: hir.FnItem, expected: FnSig, found: FnSig): boolean {
  const { tcx, infcx } = proof;
  const { decl } = node.signature;
  const { span } = tcx.def(node.def);
  const fail = (at: Span, label: string): false => {
    tcx.diagnostics
      .error('E0053', at, `method \`${pair.item.name}\` has an incompatible type for trait`)
      .primary(label)
      .note('type in trait', tcx.def(pair.traitItem.def).span)
      .note(
        `expected signature \`${printFnSig(tcx, bind(infcx.resolve(expected)))}\`\n   found signature \`${printFnSig(tcx, bind(infcx.resolve(found)))}\``,
      );
    return false;
  };
  const differ = (a: Ty, b: Ty): string =>
    `expected \`${printTy(tcx, infcx.resolve(a))}\`, found \`${printTy(tcx, infcx.resolve(b))}\``;
  if (expected.isUnsafe !== found.isUnsafe)
    return fail(span, expected.isUnsafe ? 'expected unsafe fn, found safe fn' : 'expected safe fn, found unsafe fn');
  if (expected.abi !== found.abi) return fail(span, `expected "${expected.abi}" fn, found "${found.abi}" fn`);
  for (const [i, input] of expected.inputs.entries()) {
    if (infcx.sub(proof.at(span), input, found.inputs[i]))
      return fail(decl.inputs[i].span, differ(input, found.inputs[i]));
  }
  return (
    !infcx.sub(proof.at(span), found.output, expected.output) ||
    fail(decl.outputSpan, differ(expected.output, found.output))
  );
}

function reportUnmetLifetimes(
  tcx: TyCtxt,
  { item }: ItemPair,
  unmet: readonly OutlivesConstraint[],
  declared: PolyFnSig,
): void {
  const isOfSignature = ({ cause, longer }: OutlivesConstraint): boolean =>
    cause.code.kind === 'misc' && longer.sort === 'region';
  reportRegionErrors(
    tcx,
    unmet.filter((constraint) => !isOfSignature(constraint)),
  );
  const mismatch = unmet.find(isOfSignature);
  if (!mismatch) return;
  const [code, message] =
    mismatch.longer.kind === 'lateParam' && !containsArg(tcx.fnSig(item.def), (arg) => arg === mismatch.shorter)
      ? [null, "`impl` item signature doesn't match `trait` item signature"]
      : ['E0308', 'method not compatible with trait'];
  tcx.diagnostics
    .error(code, tcx.def(item.def).span, message)
    .primary('lifetime mismatch')
    .note(
      `expected signature \`${printFnSig(tcx, declared)}\`\n   found signature \`${printFnSig(tcx, tcx.fnSig(item.def))}\``,
    );
}
