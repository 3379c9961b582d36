/** Computes and caches the layout of each type. Types come normalized, with their regions erased. */
import { bug, LIMITS, NO_SPAN, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import { destructorOf, isSized } from '@whittle/solver/internal';
import {
  builtinDeref,
  closureUpvarTypes,
  defineQuery,
  defineState,
  Flags,
  PagedArray,
  printTy,
  type AdtDef,
  type AdtTy,
  type ParamEnv,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Monomorphizer, monomorphicFieldType } from '../instances/monomorphize.js';
import { enumShape } from './enums.js';
import {
  LARGEST_SIZE,
  LayoutError,
  nicheOf,
  unsignedMax,
  type Layout,
  type Metadata,
  type Shape,
  type VariantLayout,
} from './layout.js';
import {
  arrayShape,
  BOOL_SHAPE,
  CHAR_SHAPE,
  EMPTY_SHAPE,
  floatShape,
  integerShape,
  NEVER_SHAPE,
  OBJECT_SHAPE,
  RAW_POINTER_SHAPES,
  REFERENCE_SHAPES,
  sliceShape,
} from './primitives.js';
import { DEFAULT_REPR, structShape, unionShape } from './structs.js';

/** Throws a `LayoutError` for a type that has none. */
export function layoutOf(tcx: TyCtxt, ty: Ty): Layout {
  return layoutsOf(tcx).of(ty);
}

/** For a reference, a raw pointer or a `Box`. */
export function pointeeLayout(tcx: TyCtxt, pointer: Layout): Layout {
  return (pointer.pointee ??= layoutOf(tcx, builtinDeref(tcx, pointer.ty, true) ?? bug('no pointer is dereferenced')));
}

/** The last field of a struct or tuple, which is the one that can be unsized; null for any other type. */
export function tailOf(tcx: TyCtxt, ty: Ty): Ty | null {
  if (ty.kind === 'tuple') return ty.elements.at(-1) ?? null;
  if (ty.kind !== 'adt' || !mayBeUnsized(tcx, ty.def)) return null;
  const field = tcx.adtDef(ty.def).variants[0].fields.at(-1);
  return field ? monomorphicFieldType(tcx, field, ty.args) : null;
}

/** Returns null where the cause is already reported. */
export function reportLayoutError(
  tcx: TyCtxt,
  { cause, ty }: LayoutError,
  span: Span,
  code: string | null = null,
): DiagnosticBuilder | null {
  if (cause === 'reported' && tcx.diagnostics.errorCount > 0) return null;
  const problem = cause === 'tooBig' ? 'are too big for the target architecture' : 'have no known layout';
  return tcx.diagnostics.error(code, span, `values of the type \`${printTy(tcx, ty)}\` ${problem}`);
}

/** Whoever asks for many layouts keeps this, and saves looking it up. */
export const layoutsOf = defineState((tcx) => new Layouts(tcx));

export class Layouts {
  /** Null while a layout is being computed. */
  private readonly known = new PagedArray<Layout | null>();
  private depth = 0;

  /** `env` can show that a pointer to a generic type is thin. */
  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: ParamEnv = tcx.emptyParamEnv,
  ) {}

  of(ty: Ty): Layout {
    const known = this.known.get(ty.id);
    if (known) return known;
    if (known === null || this.depth > LIMITS.nesting.value) this.failEndless(ty, known === null);
    this.known.set(ty.id, null);
    this.depth++;
    let layout: Layout | undefined;
    try {
      return (layout = this.compute(ty));
    } finally {
      this.depth--;
      this.known.set(ty.id, layout);
    }
  }

  private compute(ty: Ty): Layout {
    const { size, align, metadata, isUninhabited, variants, tag, element, count, niche, leaves } = this.shapeOf(ty);
    if (size > LARGEST_SIZE) throw new LayoutError('tooBig', ty);
    const needsDrop = this.needsDrop(ty, variants, element, count);
    return {
      ty,
      needsDrop,
      pointee: null,
      size,
      align,
      metadata,
      isUninhabited,
      variants,
      tag,
      element,
      count,
      niche,
      leaves,
    };
  }

  private shapeOf(ty: Ty): Shape {
    const { tcx } = this;
    switch (ty.kind) {
      case 'ref':
        return REFERENCE_SHAPES[this.metadataOf(ty.pointee)];
      case 'rawPtr':
        return RAW_POINTER_SHAPES[this.metadataOf(ty.pointee)];
      case 'adt':
        return this.adtShape(ty, tcx.adtDef(ty.def));
      case 'tuple':
      case 'closure': {
        const fields = (ty.kind === 'tuple' ? ty.elements : closureUpvarTypes(ty)).map((field) => this.of(field));
        return structShape(fields, DEFAULT_REPR, (fields.at(-1)?.metadata ?? 'none') === 'none' ? 'free' : 'keepsTail');
      }
      case 'bool':
        return BOOL_SHAPE;
      case 'char':
        return CHAR_SHAPE;
      case 'int':
        return integerShape(ty.bits / 8);
      case 'float':
        return floatShape(ty.bits / 8);
      case 'never':
        return NEVER_SHAPE;
      case 'fnDef':
      case 'foreign':
        return EMPTY_SHAPE;
      case 'fnPtr':
        return REFERENCE_SHAPES.none;
      case 'array':
        if (ty.length.kind !== 'value') throw unknownLayout(ty);
        return arrayShape(this.of(ty.element), Number(ty.length.value));
      case 'slice':
        return sliceShape(this.of(ty.element));
      case 'str':
        return sliceShape(this.of(tcx.types.u8));
      case 'dynamic':
        return OBJECT_SHAPE;
      default:
        throw unknownLayout(ty);
    }
  }

  private adtShape(ty: AdtTy, adt: AdtDef): Shape {
    const { tcx } = this;
    const { repr } = adt;
    const types = new Monomorphizer(tcx, ty.args);
    const variants = adt.variants.map(({ fields }) => fields.map(({ def }) => this.of(types.type(tcx.typeOf(def)))));
    if (adt.kind === 'union') return unionShape(variants[0], repr);
    if (adt.kind === 'enum') {
      const reprSize = repr.int && tcx.types[repr.int].bits / 8;
      return enumShape({ variants, repr, discriminants: tcx.discriminants(ty.def).values, reprSize });
    }
    const shape = structShape(variants[0], repr, mayBeUnsized(tcx, ty.def) ? 'keepsTail' : 'free');
    // A shared reference can change the inside of a cell, so no tag may live there.
    if (adt.isUnsafeCell) return { ...shape, niche: null };
    const { validRangeStart, validRangeEnd } = tcx.def(ty.def).attributes;
    if (validRangeStart === null && validRangeEnd === null) return shape;
    const first = variants[0].find((field) => field.size > 0);
    const size = !first ? 0 : first.leaves?.[0].size === 8 ? first.size : (first.leaves?.[0].size ?? 0);
    const max = unsignedMax(size);
    return {
      ...shape,
      niche: nicheOf(0, size, BigInt(validRangeStart ?? 0) & max, BigInt(validRangeEnd ?? max) & max),
    };
  }

  /** It looks only at types, since the layout of a pointee may need that of the pointer. */
  private metadataOf(pointee: Ty): Metadata {
    for (let ty: Ty | null = pointee, depth = 0; ty !== null; ty = tailOf(this.tcx, ty)) {
      if (ty.kind === 'slice' || ty.kind === 'str') return 'length';
      if (ty.kind === 'dynamic') return 'vtable';
      const isOpen = ty.kind === 'param' || ty.kind === 'alias';
      if (ty.kind === 'error' || (isOpen && !isSized(this.tcx, this.env, ty))) throw unknownLayout(ty);
      if (++depth > LIMITS.nesting.value) this.failEndless(pointee, false);
    }
    return 'none';
  }

  private needsDrop(ty: Ty, variants: Shape['variants'], element: Layout | null, count: number): boolean {
    if (ty.kind === 'dynamic') return true;
    if (element) return element.needsDrop && (ty.kind !== 'array' || count > 0);
    if (ty.kind === 'adt') {
      const adt = this.tcx.adtDef(ty.def);
      if (destructorOf(this.tcx, ty.def)) return true;
      if (adt.isManuallyDrop || adt.kind === 'union') return false;
    }
    return variants.some(variantNeedsDrop);
  }

  /** Item checks report the types that plainly hold themselves; those that do so through a projection end up here. */
  private failEndless(ty: Ty, isCycle: boolean): never {
    const { diagnostics } = this.tcx;
    if (diagnostics.errorCount === 0) {
      const span = ty.kind === 'adt' ? this.tcx.def(ty.def).span : NO_SPAN;
      if (!isCycle) diagnostics.limitExceeded('nesting', span, 'computing the layout of a type');
      else diagnostics.error('E0391', span, `cycle detected when computing the layout of \`${printTy(this.tcx, ty)}\``);
    }
    throw new LayoutError('reported', ty);
  }
}

function variantNeedsDrop({ fields }: VariantLayout): boolean {
  for (let index = 0; index < fields.length; index++) if (fields[index].layout.needsDrop) return true;
  return false;
}

function unknownLayout(ty: Ty): LayoutError {
  return new LayoutError(ty.flags & Flags.error ? 'reported' : 'tooGeneric', ty);
}

/** Whether the last field of a struct is unsized for some arguments. It must then be last for all of them. */
const mayBeUnsized = defineQuery(
  'mayBeUnsized',
  (tcx, def: DefId): boolean => {
    const adt = tcx.adtDef(def);
    const last = adt.kind === 'struct' ? adt.variants[0].fields.at(-1) : undefined;
    if (!last) return false;
    const ty = tcx.typeOf(last.def);
    switch (ty.kind) {
      case 'slice':
      case 'str':
      case 'dynamic':
      case 'foreign':
        return true;
      case 'adt':
        return mayBeUnsized(tcx, ty.def) && !isSized(tcx, tcx.paramEnvOf(def), ty);
      case 'param':
      case 'alias':
      case 'tuple':
        return !isSized(tcx, tcx.paramEnvOf(def), ty);
      default:
        return false;
    }
  },
  { recover: () => false, isSilent: true },
);
