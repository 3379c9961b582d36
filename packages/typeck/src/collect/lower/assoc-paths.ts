/** Resolves `T::Name`, `Self::Name` and `Enum::Variant` in type position. */
import { nearestSpelling, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { bind, findAssocItem, instantiateBinder, printTraitPath, printTy, referencesError } from '@whittle/ty/internal';
import { hasEscapingBoundVars, type PolyTraitRef, type Ty, type VariantDef } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { inferRegion, type Lowering } from './context.js';
import { lowerGenericArgs, prohibitGenerics } from './generic-args.js';
import { paramOfType, resOfType, type LoweredTypePath } from './paths.js';
import { boundsDeclaring, paramBoundsFor, traitsBounding, writtenSupertraits } from './supertraits.js';
import { lowerTy } from './types.js';

export function lowerAssocPath(cx: Lowering, path: hir.TypeRelativePath, permitsVariants: boolean): LoweredTypePath {
  const selfType = lowerTy(cx, path.selfType);
  const resolvedSelf = selfType.kind === 'alias' && cx.hooks ? cx.hooks.normalize(selfType, path.span) : selfType;
  const variants = resolvedSelf.kind === 'adt' ? variantsOfEnum(cx, resolvedSelf.def) : null;
  const variant = variants?.find(({ name }) => name === path.segment.name) ?? null;
  if (variant && permitsVariants) {
    prohibitGenerics(cx.tcx, [path.segment]);
    return { ty: selfType, variant: variant.def };
  }
  const bound = findDeclaringBound(cx, path, selfType, variants);
  if (!bound) return { ty: cx.tcx.types.error, variant: null };
  if (variant) {
    cx.tcx.diagnostics
      .lint('ambiguous_associated_items', path.span, 'ambiguous associated item')
      .note(
        `\`${variant.name}\` could be the variant or the associated type; write \`<Self as Trait>::${variant.name}\``,
      );
  }
  return { ty: projectOnto(cx, bound, path), variant: null };
}

/**
 * The one trait reference, among `bounds` and their supertraits, that declares the associated type `name`. `subject`
 * and `traits` are what the errors speak of. `isConstraint` is for `Trait<Name = T>`.
 */
export function pickDeclaringBound(
  cx: Lowering,
  bounds: readonly PolyTraitRef[],
  name: hir.Ident,
  context: {
    readonly subject: () => string;
    readonly traits: () => readonly DefId[];
    readonly span: Span;
    readonly isConstraint: boolean;
  },
): PolyTraitRef | null {
  const { tcx } = cx;
  const candidates = boundsDeclaring(tcx, bounds, name.name);
  if (candidates.length === 0) {
    reportAssocTypeNotFound(cx, name, context.subject(), context.traits());
  } else if (candidates.length > 1 && !referencesError(candidates)) {
    const message = `ambiguous associated type \`${name.name}\` in bounds of \`${context.subject()}\``;
    const error = tcx.diagnostics.error(context.isConstraint ? 'E0222' : 'E0221', context.span, message);
    error.primary(`ambiguous associated type \`${name.name}\``);
    for (const { value } of candidates) {
      error.help(`it could be \`<${printTy(tcx, value.args[0])} as ${printTraitPath(tcx, value)}>::${name.name}\``);
    }
    return null;
  }
  return candidates.at(0) ?? null;
}

export function reportAmbiguousAssocType({ tcx }: Lowering, span: Span, type: string, trait: string, name: string): Ty {
  tcx.diagnostics
    .error('E0223', span, 'ambiguous associated type')
    .suggest('use fully-qualified syntax', span, `<${type} as ${trait}>::${name}`);
  return tcx.types.error;
}

function variantsOfEnum({ tcx }: Lowering, def: DefId): readonly VariantDef[] | null {
  return tcx.def(def).kind === 'enum' ? tcx.adtDef(def).variants : null;
}

function findDeclaringBound(
  cx: Lowering,
  path: hir.TypeRelativePath,
  selfType: Ty,
  variants: readonly VariantDef[] | null,
): PolyTraitRef | null {
  const { tcx } = cx;
  const { segment, span } = path;
  const res = resOfType(path.selfType);
  const param = paramOfType(path.selfType);
  const impl = res?.kind === 'selfAlias' ? tcx.hirNode(res.def) : null;
  if (selfType.kind === 'error') return null;
  if (param) {
    const bounds = tcx.engine.at(span, () => paramBoundsFor(tcx, cx.owner, param, segment.name));

    return pickDeclaringBound(cx, bounds, segment, {
      subject: () => printTy(tcx, selfType),
      traits: () => traitsBounding(tcx, cx.owner, param),
      span,
      isConstraint: false,
    });
  }
  if (impl?.kind === 'impl' && impl.trait) {
    const traitRef = tcx.engine.at(span, () => tcx.implHeader(impl.def))?.traitRef;
    if (!traitRef) return null;
    const context = { subject: () => 'Self', traits: () => [traitRef.def], span, isConstraint: false };
    return pickDeclaringBound(cx, [bind(traitRef)], segment, context);
  }
  if (!referencesError(selfType)) reportNoProjection(cx, path, selfType, variants);
  return null;
}

function reportNoProjection(
  cx: Lowering,
  { segment, span }: hir.TypeRelativePath,
  selfType: Ty,
  variants: readonly VariantDef[] | null,
): void {
  const { tcx } = cx;
  const names = variants?.map((variant) => variant.name);
  if (!names) {
    reportAmbiguousAssocType(cx, span, printTy(tcx, selfType), 'Trait', segment.name);
  } else if (names.includes(segment.name)) {
    tcx.diagnostics.error(null, span, `expected type, found variant \`${segment.name}\``);
  } else {
    const message = `no variant named \`${segment.name}\` found for enum \`${printTy(tcx, selfType)}\``;
    const error = tcx.diagnostics.error('E0599', segment.span, message).primary('variant not found');
    const similar = nearestSpelling(segment.name, names);
    if (similar) error.suggest('there is a variant with a similar name', segment.span, similar);
  }
}

function reportAssocTypeNotFound({ tcx }: Lowering, name: hir.Ident, subject: string, traits: readonly DefId[]): void {
  const items = traits.flatMap((trait) => writtenSupertraits(tcx, trait)).flatMap((trait) => tcx.assocItems(trait));
  const value = items.find((item) => item.name === name.name);
  if (value) {
    tcx.diagnostics.error(null, name.span, `expected type, found ${value.kind === 'fn' ? 'function' : 'constant'}`);
    return;
  }
  const error = tcx.diagnostics.error(
    'E0220',
    name.span,
    `associated type \`${name.name}\` not found for \`${subject}\``,
  );
  error.primary(`associated type \`${name.name}\` not found`);
  const typeNames = items.filter((item) => item.kind === 'type').map((item) => item.name);
  const similar = nearestSpelling(name.name, typeNames);
  if (similar) error.suggest('there is an associated type with a similar name', name.span, similar);
  else if (traits.length === 0) error.help(`restrict \`${subject}\` to a trait that declares \`${name.name}\``);
}

function projectOnto(cx: Lowering, bound: PolyTraitRef, { segment, span }: hir.TypeRelativePath): Ty {
  const { tcx } = cx;
  const item = findAssocItem(tcx, bound.value.def, segment.name, 'type');
  if (!item) return tcx.types.error;
  if (!cx.hooks && hasEscapingBoundVars(bound.value)) {
    tcx.diagnostics
      .error('E0212', span, 'cannot use the associated type of a trait with uninferred generic parameters')
      .help(`say which lifetime is meant, with \`<T as ${printTraitPath(tcx, bound.value)}>::${segment.name}\``);
    return tcx.types.error;
  }
  const parentArgs = instantiateBinder(tcx, bound, () => inferRegion(cx, span)).args;
  return tcx.mkProjection(item.def, lowerGenericArgs(cx, { def: item.def, segment, position: 'type', parentArgs }));
}
