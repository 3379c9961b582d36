/** Lowers HIR types and signatures. The results are not normalized. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { argsFor, identityArgs, methodOpaqueAssocId, referencesError } from '@whittle/ty/internal';
import type { GenericParamDef, PolyFnSig, Ty } from '@whittle/ty/internal';
import { opaquesOf } from '../hir-index.js';
import { boundRegionsIn, constrainedBoundRegions } from './bound-regions.js';
import { lowerConstArg } from './consts.js';
import { inBinder, lowerLifetime, type Lowering } from './context.js';
import { lowerDynType } from './dyn-types.js';
import { lowerTypePath } from './paths.js';

export function lowerTy(cx: Lowering, type: hir.Type): Ty {
  const { tcx } = cx;
  switch (type.kind) {
    case 'path':
      return lowerTypePath(cx, type.path).ty;
    case 'ref':
      return tcx.mkRef(lowerLifetime(cx, type.lifetime), lowerTy(cx, type.pointee), type.mutable);
    case 'pointer':
      return tcx.mkRawPtr(lowerTy(cx, type.pointee), type.mutable);
    case 'slice':
      return tcx.mkSlice(lowerTy(cx, type.element));
    case 'array':
      return tcx.mkArray(lowerTy(cx, type.element), lowerConstArg(cx, type.length, tcx.types.usize));
    case 'tuple':
      return tcx.mkTuple(type.elements.map((element) => lowerTy(cx, element)));
    case 'fnPointer':
      return lowerFnPointer(cx, type);
    case 'dyn':
      return lowerDynType(cx, type);
    case 'opaque':
      return lowerOpaqueType(cx, type);
    case 'never':
      return tcx.types.never;
    case 'infer':
      return inferTy(cx, type.span, null);
    case 'error':
      return tcx.types.error;
  }
}

/** Lowers `decl` under a binder of the lifetimes `binder`. A missing return type is `()`. */
export function lowerFnSig(
  cx: Lowering,
  binder: readonly Pick<hir.GenericParam, 'def'>[],
  decl: hir.FnDecl,
  { isUnsafe, abi }: { readonly isUnsafe: boolean; readonly abi: string },
): PolyFnSig {
  return inBinder(cx, binder, () => ({
    inputs: decl.inputs.map((input) => lowerTy(cx, input)),
    output: decl.output ? lowerTy(cx, decl.output) : cx.tcx.types.unit,
    isUnsafe,
    abi,
    isVariadic: decl.isVariadic,
  }));
}

export function inferTy(cx: Lowering, span: Span, param: GenericParamDef | null): Ty {
  if (cx.hooks) return cx.hooks.inferTy(span, param);
  reportPlaceholder(cx, span);
  return cx.tcx.types.error;
}

export function reportPlaceholder({ tcx }: Lowering, span: Span): void {
  tcx.diagnostics
    .error('E0121', span, 'the placeholder `_` is not allowed within types on item signatures')
    .primary('not allowed in type signatures')
    .help('write the type out: only the types inside a body are inferred');
}

/** A lifetime that only the return type of a signature mentions could be chosen freely by each caller. */
export function checkOutputLifetimes(
  cx: Lowering,
  { value, boundVars }: PolyFnSig,
  names: readonly { readonly name: string }[],
  span: Span,
): void {
  if (boundVars === 0 || value.output.outerBinder === 0 || referencesError(value)) return;
  const constrained = constrainedBoundRegions(value.inputs);
  for (const index of boundRegionsIn(value.output)) {
    if (constrained.has(index)) continue;
    const lifetime = names[index].name === "'_" ? 'an anonymous lifetime' : `lifetime \`${names[index].name}\``;
    cx.tcx.diagnostics.error(
      'E0581',
      span,
      `return type references ${lifetime}, which is not constrained by the fn input types`,
    );
  }
}

function lowerFnPointer(cx: Lowering, type: hir.FnPointerType): Ty {
  const sig = lowerFnSig(cx, type.binder, type.decl, type);
  checkOutputLifetimes(cx, sig, type.binder, type.decl.output?.span ?? type.span);
  if (type.decl.isVariadic) checkVariadicAbi(cx, type.abi, type.span);
  return cx.tcx.mkFnPtr(sig);
}

export function checkVariadicAbi({ tcx }: Lowering, abi: string, span: Span): void {
  if (/^(C|cdecl|system|sysv64|win64|efiapi|aapcs)(-unwind)?$/.test(abi)) return;
  tcx.diagnostics
    .error('E0045', span, `C-variadic functions with the "${abi}" calling convention are not supported`)
    .primary('C-variadic function must have a compatible calling convention');
}

function lowerOpaqueType(cx: Lowering, { def, span }: hir.OpaqueType): Ty {
  const { tcx } = cx;
  const node = tcx.hirNode(def);
  if (node?.kind !== 'opaque') return tcx.types.error;
  const { lateBound } = tcx.genericsOf(node.owner);
  const captured = (param: GenericParamDef) => {
    if (lateBound.some((late) => late.def === param.def)) {
      return lowerLifetime(cx, { res: { kind: 'param', def: param.def }, span });
    }
    tcx.diagnostics
      .error('E0657', span, '`impl Trait` cannot capture a higher-ranked lifetime')
      .note('the lifetime is declared here', param.span);
    return tcx.regions.error;
  };
  const args = argsFor(tcx, def, captured, identityArgs(tcx, node.owner));
  if (node.origin !== 'traitReturn' || tcx.def(cx.owner).kind === 'opaque') return tcx.mkOpaque(def, args);
  return tcx.mkProjection(methodOpaqueAssocId(node.owner, opaquesOf(tcx, node.owner).indexOf(node)), args);
}
