/** Lowers paths, splitting off the segments that only type checking can resolve. */
import type { Span } from '@whittle/diagnostics/internal';
import { NONE, type ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { ERROR_RES, lookUpName } from '../../resolve/names.js';
import { PATH_SOURCES, type PathSource } from '../../resolve/path-sources.js';
import { resolveQualifiedPath, resolveWrittenPath, spanOfSegments, type Resolution } from '../../resolve/paths.js';
import type { GenericParam, Path, PathSegment, QPath, Type } from '../../schema/types.js';
import type { Lowering } from '../context.js';
import { lowerSegment } from './generic-args.js';
import { withoutImplTrait, type TypePosition } from './position.js';
import { bareTraitObject, lowerType } from './types.js';

export interface WrittenQPath {
  readonly qself: ast.QualifiedSelf | null;
  readonly path: ast.Path;
  readonly span: Span;
}

export function lowerQPath(
  cx: Lowering,
  written: WrittenQPath,
  source: PathSource,
  position: TypePosition,
  isCallee = false,
): QPath {
  const { qself, path } = written;
  if (!qself && source === 'expr' && isSuperPath(cx, path)) return lowerSuperPath(cx, written, position);
  const resolution = !qself
    ? resolveWrittenPath(cx, path, source, isCallee)
    : qself.position === 0
      ? []
      : resolveQualifiedPath(cx, path, qself.position, source);
  return lowerResolvedQPath(cx, written, resolution, source, position);
}

export function lowerResolvedQPath(
  cx: Lowering,
  { qself, path, span }: WrittenQPath,
  resolution: Resolution,
  source: PathSource,
  outer: TypePosition,
): QPath {
  const infers = source !== 'type';
  const isWhole = resolution.length === path.segments.length;
  const position = isWhole && !qself ? outer : withoutImplTrait(outer, 'paths');
  let selfType = qself && lowerType(cx, qself.type, position);
  if (resolution.length > 0) {
    const prefix = lowerPath(cx, path, resolution, position, {
      infers,
      explicitIndex: qself ? qself.position - 1 : -1,
      binder: null,
    });
    if (isWhole) return { kind: 'resolved', selfType, path: prefix, span };
    selfType = typeOfPrefix(cx, selfType, prefix, position);
  }
  let lowered: QPath = { kind: 'resolved', selfType, path: { res: ERROR_RES, segments: NONE, span }, span };
  for (let index = resolution.length; index < path.segments.length && selfType; index++) {
    const isLast = index === path.segments.length - 1;
    const segment = lowerSegment(cx, path.segments[index], ERROR_RES, isLast ? outer : position, {
      infers,
      owner: null,
      binder: null,
    });
    const traits = isLast && PATH_SOURCES[source].namespace === 'value' ? traitsInScope(cx, segment.name) : NONE;
    const partSpan = isLast || qself ? span : spanOfSegments(path, index + 1);
    lowered = { kind: 'typeRelative', selfType, segment, traits, span: partSpan };
    selfType = { kind: 'path', path: lowered, span: partSpan };
  }
  return lowered;
}

export interface PathOptions {
  /** Whether arguments that are left out are inferred, as in an expression. */
  readonly infers: boolean;
  /** The trait of `<T as Trait>::item` takes its defaults even there. */
  readonly explicitIndex: number;
  /** For a bound: its `for<..>` parameters, which gain those that `Fn(&T)` elides. */
  readonly binder: GenericParam[] | null;
}

/** Lowers the segments of `path` that `resolution` covers. */
export function lowerPath(
  cx: Lowering,
  path: ast.Path,
  resolution: Resolution,
  position: TypePosition,
  options: PathOptions,
): Path {
  const count = resolution.length;
  const res = resolution[count - 1];
  const segments = new Array<PathSegment>(count);
  for (let index = 0; index < count; index++) {
    const written = path.segments[index];
    const own = resolution[index];
    const isNamedType =
      index === count - 1 || (index === count - 2 && res.kind === 'def' && res.defKind === 'assocType');
    const owner = isNamedType && own.kind === 'def' && TAKES_LIFETIMES.includes(own.defKind) ? own.def : null;
    const infers = options.infers && index !== options.explicitIndex;
    segments[index] =
      written.args || owner
        ? lowerSegment(cx, written, own, position, {
            infers,
            owner,
            binder: index === count - 1 ? options.binder : null,
          })
        : { name: written.ident.name, span: written.ident.span, res: own, args: null, inferArgs: infers };
  }
  return { res, segments, span: spanOfSegments(path, count) };
}

export function traitsInScope(cx: Lowering, name: string) {
  return cx.traitsInScope.find(name, cx.module, cx.container?.trait ?? null);
}

const TAKES_LIFETIMES: readonly string[] = ['struct', 'enum', 'union', 'typeAlias', 'trait', 'traitAlias'];

function typeOfPrefix(cx: Lowering, selfType: Type | null, path: Path, position: TypePosition): Type {
  const { res, span } = path;
  if (!selfType && res.kind === 'def' && res.defKind === 'trait')
    return bareTraitObject(cx, { kind: 'trait', binder: [], path, isMaybe: false, span }, position);
  return { kind: 'path', path: { kind: 'resolved', selfType, path, span }, span };
}

/** `Super` is an ordinary name wherever something is called that. */
function isSuperPath(cx: Lowering, { isGlobal, segments }: ast.Path): boolean {
  if (isGlobal || segments.length !== 2 || segments[0].ident.name !== 'Super' || segments[0].args) return false;
  return (
    lookUpName(cx, 'type', segments[0].ident) === null &&
    (cx.container?.kind === 'traitImpl' || cx.resolver.features.has('specialization_super'))
  );
}

function lowerSuperPath(cx: Lowering, { path, span }: WrittenQPath, position: TypePosition): QPath {
  const segment = lowerSegment(cx, path.segments[1], ERROR_RES, position, { infers: true, owner: null, binder: null });
  requireFeature(cx, 'specialization_super', span, '`Super::` paths are experimental');
  if (cx.container?.kind === 'traitImpl') return { kind: 'super', impl: cx.container.def, segment, span };
  cx.diagnostics
    .error('W0008', span, `\`Super::${segment.name}\` is used outside a trait impl`)
    .primary('nothing is inherited here')
    .help('name the trait or the type instead of `Super`');
  return { kind: 'resolved', selfType: null, path: { res: ERROR_RES, segments: [segment], span }, span };
}
