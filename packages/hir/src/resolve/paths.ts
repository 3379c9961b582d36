/** Resolves as much of a path as can be resolved without types. */
import { makeSpan, type Span } from '@whittle/diagnostics/internal';
import { bindingIn, isPathKeyword, isPrimitiveName, moduleOf, PATH_ROOT } from '@whittle/expand/internal';
import { recordUse, reportPathFailure, resolvePath, segmentsOf, type PathFailure } from '@whittle/expand/internal';
import type { Ident, Path } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import type { Res } from '../schema/types.js';
import { ERROR_RES, lookUpName, resOf, useEntry } from './names.js';
import { reportMissingName, reportWrongKind } from './path-errors.js';
import { fitsSource, PATH_SOURCES, type PathSource } from './path-sources.js';

/** What the leading segments of a path mean. The others are relative to a type, and left to type checking. */
export type Resolution = readonly Res[];

/** A path whose names do not resolve, or resolve to the wrong kind of thing, is reported and means `error`. */
export function resolveWrittenPath(cx: Lowering, path: Path, source: PathSource, isCallee = false): Resolution {
  const segments = segmentsOf(path);
  const found = resolveSegments(cx, segments, PATH_SOURCES[source].namespace, true);
  if (isResolved(found)) {
    const last = found[found.length - 1];
    if (last.kind === 'error') return failed(cx, path);
    if (found.length < segments.length ? source !== 'trait' : fitsSource(cx, source, last))
      return path.isGlobal ? found.slice(1) : found;
  }
  const site = { segments, span: path.span, source, isCallee };
  if (isResolved(found) && found.length === segments.length) reportWrongKind(cx, site, found[found.length - 1]);
  else if (isResolved(found) || (found.index === segments.length - 1 && found.isMissing)) reportMissingName(cx, site);
  else reportPathFailure(cx.resolver, segments, found, cx.module);
  return failed(cx, path);
}

/** Resolves the `Trait::item` of `<T as Trait>::item`, where the trait has `position` segments. */
export function resolveQualifiedPath(cx: Lowering, path: Path, position: number, source: PathSource): Resolution {
  const traitSpan = spanOfSegments(path, position);
  const trait = resolveWrittenPath(
    cx,
    { ...path, segments: path.segments.slice(0, position), span: traitSpan },
    'trait',
  );
  const res = trait[position - 1];
  const module = res.kind === 'def' ? moduleOf(cx.resolver, res) : null;
  if (!module) return failed(cx, path);
  const namespace = position + 1 < path.segments.length ? 'type' : PATH_SOURCES[source].namespace;
  const { name } = path.segments[position].ident;
  const binding = bindingIn(module, namespace, name);
  if (binding) {
    recordUse(cx.resolver, path.segments[position].ident, binding);
    const item = resOf(binding.meaning);
    if (position + 1 < path.segments.length || fitsSource(cx, source, item)) return [...trait, item];
    reportWrongKind(cx, { segments: segmentsOf(path), span: path.span, source, isCallee: false }, item);
    return failed(cx, path);
  }

  const segments = segmentsOf({ ...path, segments: path.segments.slice(0, position + 1) });
  const site = {
    segments,
    span: path.span,
    source: namespace === 'type' ? 'traitType' : 'traitValue',
    isCallee: false,
  } as const;
  reportMissingName(cx, site);
  return failed(cx, path);
}

/** What a path would resolve to, with nothing reported or captured; null where it fails. */
export function peekPath(cx: Lowering, segments: readonly Ident[], namespace: 'type' | 'value'): Resolution | null {
  const found = resolveSegments(cx, segments, namespace, false);
  return isResolved(found) ? found : null;
}

/** The meaning of a whole path, on the terms of `peekPath`. */
export function peekWholePath(cx: Lowering, segments: readonly Ident[], namespace: 'type' | 'value'): Res | null {
  return peekPath(cx, segments, namespace)?.[segments.length - 1] ?? null;
}

/** The span of the first `count` segments of `path`. */
export function spanOfSegments(path: Path, count: number): Span {
  if (count >= path.segments.length) return path.span;
  const first = path.segments[0].ident.span;
  const last = path.segments[count - 1];
  const end = last.args?.span ?? last.ident.span;
  return first.file === end.file && first.ctxt === end.ctxt && first.lo <= end.hi
    ? makeSpan(first.file, first.lo, end.hi, first.ctxt)
    : first;
}

function resolveSegments(
  cx: Lowering,
  segments: readonly Ident[],
  namespace: 'type' | 'value',
  records: boolean,
): Resolution | PathFailure {
  const first = segments[0];
  const firstNamespace = segments.length > 1 ? 'type' : namespace;
  const lookup = isPathKeyword(first.name) && firstNamespace === 'type' ? null : lookUpName(cx, firstNamespace, first);
  if (lookup && 'entry' in lookup) return [records ? useEntry(cx, lookup.entry, first) : lookup.entry.target];
  const meaning = lookup?.binding.meaning;
  const isItem = meaning && meaning.kind !== 'error' && (meaning.kind !== 'def' || meaning.defKind !== 'mod');
  if (lookup && isItem && segments.length === 1) {
    if (records) recordUse(cx.resolver, first, lookup.binding);
    return [meaning];
  }

  const scope = { module: cx.module, macroRules: null, expansion: null };
  const search = { scope, isFinal: true, ignored: null, records, first: lookup?.binding ?? null };
  const result = resolvePath(cx.resolver, segments, namespace, search);
  if (result.kind === 'undecided') return [ERROR_RES];
  const last = result.kind === 'failed' ? null : result.meanings[result.meanings.length - 1];
  // After `use std::u8;`, both `u8` and `u8::from` still mean the type.
  const isNoItem = last === null || (last.kind === 'def' && last.defKind === 'mod');
  if (isNoItem && firstNamespace === 'type' && isPrimitiveName(first.name))
    return [{ kind: 'primitive', name: first.name }];
  if (result.kind === 'failed') return result;
  return result.meanings.map((each, index) => (index === 0 && first.name === PATH_ROOT ? ERROR_RES : resOf(each)));
}

function isResolved(found: Resolution | PathFailure): found is Resolution {
  return Array.isArray(found);
}

function failed(cx: Lowering, path: Path): Resolution {
  cx.errorNodes++;
  return path.segments.map(() => ERROR_RES);
}
