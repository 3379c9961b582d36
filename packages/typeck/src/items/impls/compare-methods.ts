/** Checks that an impl's method can stand in for the trait's at every call. */
import { countOf, joinSpans, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { reportRegionErrors, requireWellFormed, type OutlivesConstraint } from '@whittle/solver/internal';
import {
  bind,
  containsArg,
  Flags,
  flagsOf,
  hasFlags,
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
  const generic = tcx.fnSig(traitItem.def);
  const declared = hasFlags(generic.value, Flags.param) ? substitute(tcx, generic, argsInTrait(tcx, item)) : generic;
  const written = tcx.fnSig(item.def);
  if (referencesError(declared.value) || referencesError(written.value)) return false;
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
  const difference = findDifference(proof, node, expected, found);
  if (!difference) return true;
  const message = `method \`${pair.item.name}\` has an incompatible type for trait`;
  const error = tcx.diagnostics.error('E0053', difference.span, message);
  error.primary(`expected ${difference.expected}, found ${difference.found}`);
  if (tcx.isLocal(pair.traitItem.def)) error.label(tcx.def(pair.traitItem.def).span, 'declared here in the trait');
  error.note(describeSignatures(tcx, bind(infcx.resolve(expected)), bind(infcx.resolve(found))));
  return false;
}

interface Difference {
  readonly span: Span;
  readonly expected: string;
  readonly found: string;
}

/** Relates the two signatures part by part, up to the first that does not fit. */
function findDifference(proof: Proof, node: hir.FnItem, expected: FnSig, found: FnSig): Difference | null {
  const { tcx, infcx } = proof;
  const { decl } = node.signature;
  const { span } = tcx.def(node.def);
  const header = ({ isUnsafe, abi }: FnSig): string =>
    `${isUnsafe ? 'unsafe' : 'safe'} ${abi === 'Rust' ? '' : `"${abi}" `}fn`;
  if (header(expected) !== header(found)) return { span, expected: header(expected), found: header(found) };
  const quoted = (ty: Ty): string => `\`${printTy(tcx, infcx.resolve(ty))}\``;
  for (const [i, input] of expected.inputs.entries()) {
    if (!infcx.sub(proof.at(span), input, found.inputs[i])) continue;
    return { span: decl.inputs[i].span, expected: quoted(input), found: quoted(found.inputs[i]) };
  }
  if (!infcx.sub(proof.at(span), found.output, expected.output)) return null;
  return { span: decl.outputSpan, expected: quoted(expected.output), found: quoted(found.output) };
}

function describeSignatures(tcx: TyCtxt, expected: PolyFnSig, found: PolyFnSig): string {
  return `expected signature \`${printFnSig(tcx, expected)}\`\n   found signature \`${printFnSig(tcx, found)}\``;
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
    .note(describeSignatures(tcx, declared, tcx.fnSig(item.def)));
}
