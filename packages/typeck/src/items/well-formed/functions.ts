/** Checks the signatures of functions, the types of `self`, and the signature of `main`. */
import { hasAttribute } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { implementsTrait, normalizeErasingRegions } from '@whittle/solver/internal';
import {
  eraseRegions,
  liberateLateBoundRegions,
  ownParams,
  printFnSig,
  printTy,
  referencesError,
} from '@whittle/ty/internal';
import type { Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { checkOutputLifetimes, checkVariadicAbi } from '../../collect/lower/types.js';
import { createLowering } from '../../collect/lower/index.js';
import { Proof } from '../proof.js';
import { checkWhereClauses } from './generics.js';

export function checkFunction(tcx: TyCtxt, node: hir.FnItem): void {
  const { def, signature } = node;
  const { decl } = signature;
  const cx = createLowering(tcx, def);
  checkOutputLifetimes(cx, tcx.fnSig(def), tcx.genericsOf(def).lateBound, decl.outputSpan);
  if (node.isForeign) checkForeignFunction(tcx, node);
  if (node.isForeign && decl.isVariadic) checkVariadicAbi(cx, signature.abi, node.span);

  const proof = new Proof(tcx, def);
  const { inputs, output } = liberateLateBoundRegions(tcx, def, tcx.fnSig(def));
  inputs.forEach((input, i) => proof.requireWrittenWellFormed(input, decl.inputs[i]));
  if (decl.output) proof.requireWrittenWellFormed(output, decl.output);
  checkWhereClauses(proof);
  if (signature.abi === 'rust-call') checkTupledArguments(proof, inputs.slice(decl.selfKind === 'none' ? 0 : 1));
  if (decl.selfKind === 'explicit' && tcx.def(def).kind === 'assocFn') checkReceiver(proof, inputs[0], decl.inputs[0]);
  proof.finish();
}

export function checkMain(tcx: TyCtxt, def: DefId): void {
  const node = tcx.hirNode(def);
  const { span } = tcx.def(def);
  const generics = node?.kind === 'fn' ? node.generics : null;
  const sig = tcx.fnSig(def);
  if (
    tcx.genericsOf(def).params.length > 0 ||
    generics?.params.some((param) => param.kind !== 'lifetime' || !param.isElided)
  ) {
    tcx.diagnostics.error('E0131', generics?.span ?? span, '`main` function is not allowed to have generic parameters');
  } else if (tcx.predicatesOf(def).own.length > 0) {
    tcx.diagnostics.error(
      'E0646',
      generics?.whereSpan ?? span,
      '`main` function is not allowed to have a `where` clause',
    );
  } else if (hasAttribute(tcx.def(def), 'track_caller')) {
    tcx.diagnostics.error(null, span, '`main` function is not allowed to be `#[track_caller]`');
  } else if (sig.value.inputs.length > 0 || sig.value.isUnsafe || sig.value.abi !== 'Rust') {
    tcx.diagnostics
      .error('E0580', span, '`main` function has wrong type')
      .note(`expected signature \`fn()\`, found \`${printFnSig(tcx, sig)}\``);
  } else if (sig.value.output !== tcx.types.unit && sig.boundVars === 0) {
    const proof = new Proof(tcx, def);
    const outputSpan = node?.kind === 'fn' ? node.signature.decl.outputSpan : span;
    proof.requireLangTrait(
      sig.value.output,
      'termination',
      outputSpan,
      '`main` can return `()` or a `Result`, for example',
    );
    proof.solve();
  }
}

function checkTupledArguments(proof: Proof, inputs: readonly Ty[]): void {
  const { span } = proof.tcx.def(proof.owner);
  const rule = 'functions with the "rust-call" ABI must take a single non-self tuple argument';
  if (inputs.length === 1) proof.requireLangTrait(inputs[0], 'tuple_trait', span, rule);
  else proof.tcx.diagnostics.error(null, span, rule);
}

function checkForeignFunction(tcx: TyCtxt, { def }: hir.FnItem): void {
  const param = tcx.genericsOf(def).params.find(({ kind }) => kind !== 'lifetime');
  if (param) tcx.diagnostics.error('E0044', tcx.def(def).span, `foreign items may not have ${param.kind} parameters`);
}

/** The type of `self` must lead to `Self` by dereferencing, and without a gate only through the standard pointers. */
function checkReceiver(proof: Proof, receiver: Ty, written: hir.Type): void {
  const { tcx, owner, env } = proof;
  const container = tcx.parent(owner);
  const selfType = tcx.def(container).kind === 'trait' ? tcx.mkParam(0, 'Self') : tcx.typeOf(container);
  if (referencesError([receiver, selfType])) return;
  const plain = (ty: Ty): Ty => eraseRegions(tcx, normalizeErasingRegions(tcx, env, ty, 'anyFinal'));
  const has = (trait: DefId | null, ty: Ty): boolean =>
    trait !== null && implementsTrait(tcx, env, tcx.mkTraitRef(trait, [ty]));
  const legacyReceiver = tcx.langItem('legacy_receiver');
  const target = tcx.langItem('deref_target');

  let step: Ty | null = receiver;
  let needsGate = false;
  for (let depth = 0; step && plain(step) !== plain(selfType); depth++) {
    const current: Ty = plain(step);
    if (current.kind === 'param' && ownParams(tcx.genericsOf(owner)).some(({ index }) => index === current.index)) {
      tcx.diagnostics.error(
        'E0801',
        written.span,
        `invalid generic \`self\` parameter type: \`${printTy(tcx, receiver)}\``,
      );
      return;
    }
    if (step.kind === 'ref' || step.kind === 'rawPtr') {
      needsGate ||= step.kind === 'rawPtr';
      step = step.pointee;
    } else {
      needsGate ||= legacyReceiver !== null && !has(legacyReceiver, current);
      const derefs: boolean = depth < tcx.recursionLimit && has(tcx.langItem('deref'), current);
      step = target && derefs ? tcx.mkProjection(target, tcx.mkArgs([step])) : null;
    }
  }

  const valid =
    'consider changing to `self`, `&self`, `&mut self`, `self: Box<Self>`, `self: Rc<Self>` or `self: Pin<P>`';
  if (!step) {
    tcx.diagnostics
      .error('E0307', written.span, `invalid \`self\` parameter type: \`${printTy(tcx, receiver)}\``)
      .help(valid);
  } else if (needsGate && !tcx.hasFeature('arbitrary_self_types')) {
    const message = `\`${printTy(tcx, receiver)}\` cannot be used as the type of \`self\` without the \`arbitrary_self_types\` feature`;
    tcx.diagnostics.error('E0658', written.span, message).help(valid);
  } else {
    const lifetimes = new Proof(tcx, owner);
    lifetimes.infcx.eq(
      lifetimes.at(written.span),
      lifetimes.normalize(selfType, written.span),
      lifetimes.normalize(step, written.span),
    );
    lifetimes.finish(undefined, 'E0308');
  }
}
