/** Lowers functions, and makes the function that stands for a family. */
import { endOf } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/expand/internal';
import { mapList, NONE, type ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';

import type { FnItem } from '../../schema/items.js';
import type { FnDecl, GenericParam, Ident, TypeParam, WherePredicate } from '../../schema/types.js';
import { visitBounds, visitType, walkPath, type Visitor } from '../../visit.js';
import { lowerFnBody } from '../bodies/bodies.js';
import { addNode, type Lowering } from '../context.js';
import { extendGenerics, lowerGenerics, paramType } from '../types/generics.js';
import { itemPosition, withImplTrait, type TypePosition } from '../types/position.js';
import { lowerAbi, lowerInputsAndOutput } from '../types/signatures.js';
import type { ForeignBlock } from './items.js';

const PLAIN = itemPosition({ kind: 'missing' }, '`extern fn` signatures');

export function lowerFn(cx: Lowering, item: ast.FnItem, def: DefId, foreign: ForeignBlock | null): FnItem {
  const { signature: written, span } = item;

  const allParams = cx.syntax.active(written.params);
  const params = allParams.some(isVariadic) ? allParams.filter((param) => !isVariadic(param)) : allParams;
  const added: GenericParam[] = [];
  const synthetic = {
    kind: 'param',
    owner: def,
    params: [] as GenericParam[],
    predicates: [] as WherePredicate[],
  } as const;
  const declared = lowerGenerics(cx, item.generics, null, synthetic);

  const outputPosition = (): TypePosition => {
    const inScope = () => [...(cx.container?.params ?? NONE), ...declared.params, ...added, ...synthetic.params];
    const origin = ORIGINS[cx.container?.kind ?? 'inherentImpl'];
    return foreign ? PLAIN : withImplTrait(PLAIN, { kind: 'opaque', owner: def, origin, inScope });
  };
  const { inputs, output } = lowerInputsAndOutput(
    cx,
    mapList(params, (param) => param.type),
    written.output,
    {
      binder: added,
      inputs: foreign ? PLAIN : withImplTrait(PLAIN, synthetic),
      output: outputPosition,
      hasSelf: written.hasSelf && params.length > 0,
    },
  );
  const decl: FnDecl = {
    inputs,
    output,
    outputSpan: output?.span ?? endOf(written.span),
    isVariadic: params.length < allParams.length,
    selfKind: written.hasSelf && params.length > 0 ? selfKindOf(params[0].type) : 'none',
  };
  const generics = extendGenerics(
    declared,
    synthetic.params.length > 0 ? added.concat(synthetic.params) : added,
    synthetic.predicates,
  );

  const isUnsafe = foreign ? written.safety !== 'safe' : written.safety === 'unsafe';
  const signature = {
    isUnsafe,
    isConst: written.isConst,
    abi: foreign?.abi ?? lowerAbi(cx, written.abi),
    decl,
    span: written.span,
  };
  const block = foreign ? null : blockOf(cx, item, def);
  const paramNames = mapList(params, nameOf);
  return {
    kind: 'fn',
    def,
    span,
    generics,
    signature,
    paramNames,
    body: block && lowerFnBody(cx, params, block),
    isForeign: foreign !== null,
  };
}

/**
 * After the first member of a family, adds the function that paths to the family mean: `fn f<A1, .., R>(A1, ..) -> R`,
 * which has no body. Type parameters that calls have to write come first. Returns its id, if there is one.
 */
export function addFamilyOf(cx: Lowering, member: DefId): DefId | null {
  const { family: def } = cx.definitions.get(member);
  const first =
    def && cx.definitions.get(def).members[0] === member ? cx.nodes.findLast((node) => node?.def === member) : null;
  if (!def || first?.kind !== 'fn') return null;
  const { decl } = first.signature;
  const params = [...decl.inputs.map((input) => input.span), decl.outputSpan].map((span, index): TypeParam => {
    const name = index < decl.inputs.length ? `A${index + 1}` : 'R';
    return {
      kind: 'type',
      def: cx.definitions.addPart(def, 'typeParam', name, span),
      name,
      default: null,
      isSynthetic: true,
      span,
    };
  });
  const types = params.map((param) => paramType(param.def, param.name, param.span));
  const signature = {
    ...first.signature,
    decl: { ...decl, inputs: types.slice(0, -1), output: types[types.length - 1] },
  };
  const written = paramsToWrite(first).map((param): TypeParam => ({
    ...param,
    def: cx.definitions.addPart(def, 'typeParam', param.name, param.span),
    default: null,
  }));
  addNode(cx, () => ({
    ...first,
    def,
    generics: { ...first.generics, params: [...written, ...params], predicates: [] },
    signature,
    body: null,
  }));
  return def;
}

/** The type parameters of `member`, if one of them can be known only by being written in the call. */
function paramsToWrite({ generics, signature }: FnItem): TypeParam[] {
  const declared = generics.params.filter((param): param is TypeParam => param.kind === 'type' && !param.isSynthetic);
  const mentioned = new Set<DefId>();
  const visitor: Visitor = {
    path(path) {
      if (path.res.kind === 'def') mentioned.add(path.res.def);
      walkPath(visitor, path);
    },
  };
  for (const type of [...signature.decl.inputs, signature.decl.output]) visitType(visitor, type);
  const known = new Set(mentioned);
  for (const predicate of generics.predicates) {
    if (predicate.kind !== 'bound') continue;
    // A parameter's own bounds say nothing of what it is, as in `T: Add<Output = T>`.
    mentioned.clear();
    visitType(visitor, predicate.type);
    const subjects = new Set(mentioned);
    visitBounds(visitor, predicate.bounds);
    for (const def of mentioned) if (!subjects.has(def)) known.add(def);
  }
  return declared.every((param) => known.has(param.def)) ? [] : declared;
}

const ORIGINS = { trait: 'traitReturn', traitImpl: 'traitImplReturn', inherentImpl: 'return' } as const;

/** A body that is missing where one is needed stands as an error. */
function blockOf(cx: Lowering, item: ast.FnItem, def: DefId): ast.Block | null {
  if (item.body && !item.signature.isAsync) return item.body;
  const lost: ast.Block = { statements: [], isUnsafe: false, isRecovered: true, span: item.span };
  if (item.signature.isAsync) return lost;
  const mayLack =
    cx.container?.kind === 'trait' ||
    (cx.container?.kind === 'traitImpl' && cx.resolver.features.has('unsatisfiable_methods')) ||
    hasAttribute(cx.definitions.get(def), 'rustc_intrinsic');
  if (mayLack) return null;
  if (cx.container) {
    const error = cx.diagnostics.error(null, item.span, 'associated function in `impl` without body');
    if (cx.container.kind === 'traitImpl')
      error.help(
        'for a method that can never be called, add `#![feature(unsatisfiable_methods)]` to the crate attributes',
      );
  }
  return lost;
}

function selfKindOf(type: ast.Type): FnDecl['selfKind'] {
  if (type.kind === 'implicitSelf') return 'value';
  if (type.kind !== 'reference' || type.pointee.kind !== 'implicitSelf') return 'explicit';
  return type.isMutable ? 'refMut' : 'ref';
}

function isVariadic({ type }: ast.Param): boolean {
  return type.kind === 'variadic';
}

function nameOf({ pattern }: ast.Param): Ident {
  return pattern.kind === 'binding' ? pattern.name : { name: '_', span: pattern.span };
}
