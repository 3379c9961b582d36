/** Declares generic parameters, and lowers them with their bounds and where-clauses. */
import { endOf, type Span } from '@whittle/diagnostics/internal';
import { digestAttributes, NO_ATTRIBUTES } from '@whittle/expand/internal';
import { compact, NONE, type ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { requireFeature } from '../../checks/gates.js';
import { resolveLifetime } from '../../resolve/lifetimes.js';
import type { ScopeEntry } from '../../resolve/scopes.js';
import type { GenericParam, Generics, Lifetime, Type, WherePredicate } from '../../schema/types.js';
import { withOwner, type Lowering } from '../context.js';
import { lowerBounds } from './bounds.js';
import { lowerConstArg } from './constants.js';
import { itemPosition, withImplTrait, type ImplTraitRule, type TypePosition } from './position.js';
import { lowerType } from './types.js';

const IN_BOUNDS = itemPosition({ kind: 'forbidden' }, 'bounds');

interface Declared {
  readonly param: ast.GenericParam;
  readonly def: DefId;
  readonly entry: ScopeEntry<unknown> | null;
}

/**
 * Brings the parameters of the current owner into scope, until the caller's scope ends. `selfEntry` is the `Self` of a
 * type's definition, which defaults may not use. `implTrait` holds in the bounds written on parameters.
 */
export function lowerGenerics(
  cx: Lowering,
  generics: ast.Generics,
  selfEntry: ScopeEntry<unknown> | null = null,
  implTrait: ImplTraitRule = IN_BOUNDS.implTrait,
): Generics {
  const { span } = generics;
  const whereSpan = generics.whereSpan ?? (span.lo === span.hi ? span : endOf(span));
  if (generics.params.length + generics.predicates.length === 0)
    return { params: NONE, predicates: NONE, span, whereSpan };
  const declared = declareParams(cx, generics.params);
  const predicates = declared.flatMap((own) => lowerParamBounds(cx, own, withImplTrait(IN_BOUNDS, implTrait)));
  for (const predicate of generics.predicates) predicates.push(...lowerPredicate(cx, predicate));

  const waiting = [selfEntry, ...declared.map(({ param, entry }) => (param.kind === 'lifetime' ? null : entry))];
  for (const entry of waiting) if (entry) entry.isDeclaredLater = true;
  const params = declared.map((own) => {
    const param = lowerParam(cx, own);
    if (own.entry) own.entry.isDeclaredLater = false;
    return param;
  });
  if (selfEntry) selfEntry.isDeclaredLater = false;
  return { params: lifetimesFirst(params), predicates: compact(predicates), span, whereSpan };
}

/** Brings the lifetimes of a `for<..>` into scope. */
export function declareBinder(cx: Lowering, params: readonly ast.GenericParam[]): GenericParam[] {
  if (params.length === 0) return [];
  return declareParams(cx, params).flatMap(({ param, def }): GenericParam[] => {
    const { name, span } = param.name;
    if (param.kind !== 'lifetime') {
      requireFeature(cx, 'non_lifetime_binders', span, 'only lifetime parameters can be used in this context');
      return [];
    }

    return [{ kind: 'lifetime', def, name, isElided: false, isLateBound: true, span }];
  });
}

/** `generics` with the parameters and bounds that elision and `impl Trait` added. */
export function extendGenerics(
  generics: Generics,
  params: readonly GenericParam[],
  predicates: readonly WherePredicate[] = NONE,
): Generics {
  if (params.length === 0) return generics;
  return {
    params: lifetimesFirst(generics.params.concat(params)),
    predicates: predicates.length > 0 ? generics.predicates.concat(predicates) : generics.predicates,
    span: generics.span,
    whereSpan: generics.whereSpan,
  };
}

export function lifetimesOf(params: readonly GenericParam[]): DefId[] {
  return params.filter((param) => param.kind === 'lifetime').map((param) => param.def);
}

export function paramType(def: DefId, name: string, span: Span): Type {
  const res = { kind: 'def', defKind: 'typeParam', def } as const;
  const path = { res, segments: [{ name, span, res, args: null, inferArgs: false }], span };
  return { kind: 'path', path: { kind: 'resolved', selfType: null, path, span }, span };
}

function lifetimesFirst(params: readonly GenericParam[]): readonly GenericParam[] {
  const isSorted = params.every(
    ({ kind }, index) => kind !== 'lifetime' || index === 0 || params[index - 1].kind === kind,
  );
  return isSorted ? params : params.toSorted((a, b) => Number(b.kind === 'lifetime') - Number(a.kind === 'lifetime'));
}

function declareParams(cx: Lowering, params: readonly ast.GenericParam[]): Declared[] {
  const siblings = new Set<ScopeEntry<unknown>>();
  return cx.syntax.active(params).map((param) => {
    const { name } = param;
    const defKind = `${param.kind}Param` as const;
    const attributes = param.attrs.length > 0 ? digestAttributes(cx.resolver.session, param.attrs) : NO_ATTRIBUTES;
    const def = cx.definitions.add(cx.owner, { kind: defKind, name: name.name, span: name.span, attributes }).id;
    if (!checkParamName(cx, param, siblings)) return { param, def, entry: null };
    const entry =
      param.kind === 'lifetime'
        ? cx.scopes.declare('lifetime', name, { kind: 'param', def }, cx.module)
        : cx.scopes.declare(param.kind === 'type' ? 'type' : 'value', name, { kind: 'def', defKind, def }, cx.module);
    siblings.add(entry);
    return { param, def, entry };
  });
}

/** Returns whether the name can be declared. */
function checkParamName(
  cx: Lowering,
  { kind, name: ident }: ast.GenericParam,
  siblings: ReadonlySet<ScopeEntry<unknown>>,
): boolean {
  const { name, span } = ident;
  if (name === "'static")
    cx.diagnostics
      .error('E0262', span, "invalid lifetime parameter name: `'static`")
      .primary("'static is a reserved lifetime name");
  if (name === "'_")
    cx.diagnostics.error('E0637', span, "`'_` cannot be used here").primary("`'_` is a reserved lifetime name");
  if (name === "'static" || name === "'_") return false;
  const namespaces = kind === 'lifetime' ? (['lifetime'] as const) : (['type', 'value'] as const);
  const earlier = namespaces
    .map((namespace) => cx.scopes.find(namespace, ident))
    .find((entry) => entry && !entry.isHygienic && !cx.scopes.framesUpTo(entry).some((frame) => frame.kind === 'item'));
  if (!earlier) return true;
  if (kind === 'lifetime' && !siblings.has(earlier))
    cx.diagnostics
      .error('E0496', span, `lifetime name \`${name}\` shadows a lifetime name that is already in scope`)
      .primary(`lifetime \`${name}\` already in scope`)
      .label(earlier.ident.span, 'first declared here');
  else
    cx.diagnostics
      .error(
        'E0403',
        span,
        `the name \`${name}\` is already used for a generic parameter in this item's generic parameters`,
      )
      .primary('already used')
      .label(earlier.ident.span, `first use of \`${name}\``);
  // Which of the two a later use means is anybody's guess.
  if (kind === 'lifetime') cx.scopes.declare('lifetime', ident, { kind: 'error' }, cx.module);
  else cx.scopes.declare(kind === 'type' ? 'type' : 'value', ident, { kind: 'error' }, cx.module);
  return false;
}

function lowerParam(cx: Lowering, { param, def }: Declared): GenericParam {
  const { name } = param.name;
  const { span } = param;
  if (param.kind === 'lifetime')
    return { kind: 'lifetime', def, name, isElided: false, isLateBound: false, span: param.name.span };
  if (param.kind === 'type') {
    const fallback =
      param.default && lowerType(cx, param.default, itemPosition({ kind: 'forbidden' }, 'generic parameter defaults'));
    return {
      kind: 'type',
      def,
      name,
      default: fallback,
      isSynthetic: false,
      span: param.default ? span : param.name.span,
    };
  }
  const type = cx.scopes.inFrame({ kind: 'constParamType' }, () =>
    lowerType(cx, param.type, itemPosition({ kind: 'forbidden' }, 'generics')),
  );
  const value = param.default;
  return {
    kind: 'const',
    def,
    name,
    type,
    default: value && withOwner(cx, def, () => lowerConstArg(cx, value, 'paramDefault')),
    span,
  };
}

function lowerParamBounds(cx: Lowering, { param, def }: Declared, position: TypePosition): WherePredicate[] {
  if (param.kind === 'const' || param.bounds.length === 0) return [];
  const { name, span } = param.name;
  if (param.kind === 'type')
    return [
      {
        kind: 'bound',
        binder: [],
        type: paramType(def, name, span),
        bounds: lowerBounds(cx, param.bounds, position),
        origin: 'param',
        span: param.span,
      },
    ];
  const lifetime: Lifetime = { res: { kind: 'param', def }, span, syntax: 'named' };
  return [{ kind: 'region', lifetime, bounds: lowerOutlived(cx, param.bounds), origin: 'param', span: param.span }];
}

function lowerPredicate(cx: Lowering, predicate: ast.WherePredicate): WherePredicate[] {
  const { span } = predicate;
  if (predicate.kind === 'equality') return [];
  if (predicate.kind === 'lifetime') {
    const lifetime = resolveLifetime(cx, predicate.lifetime, { kind: 'forbidden' });
    return [{ kind: 'region', lifetime, bounds: lowerOutlived(cx, predicate.bounds), origin: 'whereClause', span }];
  }
  return cx.scopes.nested(() => {
    const binder = declareBinder(cx, predicate.binder);
    const type = lowerType(cx, predicate.type, IN_BOUNDS);
    return [
      {
        kind: 'bound',
        binder,
        type,
        bounds: lowerBounds(cx, predicate.bounds, IN_BOUNDS),
        origin: 'whereClause',
        span,
      },
    ];
  });
}

function lowerOutlived(cx: Lowering, bounds: readonly ast.Bound[]): Lifetime[] {
  return bounds.flatMap((bound) =>
    bound.kind === 'outlives' ? [resolveLifetime(cx, bound.lifetime, { kind: 'forbidden' })] : [],
  );
}
