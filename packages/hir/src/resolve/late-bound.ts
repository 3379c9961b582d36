/** Decides which lifetime parameters of a function each call chooses afresh. */
import type { DefId } from '@whittle/wire/internal';
import type { FnItem, Node } from '../schema/items.js';
import type { GenericArg, Generics, Lifetime, Type } from '../schema/types.js';
import { visitType, walkGenerics, walkType, type Visitor } from '../visit.js';

/**
 * A lifetime that a bound mentions is early-bound, and so is one that the result mentions but no parameter determines:
 *
 *     fn f<'late, 'early>(x: &'late u8) -> &'early u8
 *
 * It needs all of a crate's nodes, since a parameter's type may be an alias that is defined further on.
 */
export function markLateBound(fn: FnItem, isFamilyMember: boolean, nodes: ReadonlyMap<DefId, Node>): FnItem {
  const { generics, signature } = fn;
  if (!generics.params.some((param) => param.kind === 'lifetime')) return fn;
  const inBounds = new Set<DefId>();
  walkGenerics({ lifetime: addTo(inBounds) }, generics);
  const inOutput = lifetimesOfOutput(signature.decl.output, nodes);
  const determined = determinedBy(signature.decl.inputs, nodes, []);
  // A member of a family is matched as an impl is, and so has only early-bound lifetimes.
  const isLateBound = (def: DefId) =>
    !isFamilyMember && !inBounds.has(def) && (determined.has(def) || !inOutput.has(def));
  const params = generics.params.map((param) =>
    param.kind === 'lifetime' ? { ...param, isLateBound: isLateBound(param.def) } : param,
  );
  return { ...fn, generics: { ...generics, params } };
}

function lifetimesOfOutput(output: Type | null, nodes: ReadonlyMap<DefId, Node>): Set<DefId> {
  const found = new Set<DefId>();
  const visitor: Visitor = {
    lifetime: addTo(found),
    type: (type) => {
      const node = type.kind === 'opaque' ? nodes.get(type.def) : null;
      if (node?.kind === 'opaque') for (const lifetime of node.capturedLifetimes) found.add(lifetime);
      walkType(visitor, type);
    },
  };
  visitType(visitor, output);
  return found;
}

/** The generic parameters that can be told from `types`: those outside projections, and not dropped by an alias. */
function determinedBy(types: readonly Type[], nodes: ReadonlyMap<DefId, Node>, aliases: readonly DefId[]): Set<DefId> {
  const found = new Set<DefId>();
  const visitArg = (arg: GenericArg) => {
    if (arg.kind === 'lifetime') addTo(found)(arg.lifetime);
    else if (arg.kind === 'type') visitType(visitor, arg.type);
  };
  const visitor: Visitor = {
    lifetime: addTo(found),
    qpath: (path) => {
      if (path.kind !== 'resolved' || path.selfType || path.path.res.kind !== 'def') return;
      const { def, defKind } = path.path.res;
      if (defKind === 'typeParam') found.add(def);
      const args = path.path.segments.at(-1)?.args?.args ?? [];
      const alias = args.length > 0 && !aliases.includes(def) ? nodes.get(def) : null;
      if (alias?.kind !== 'typeAlias' || !alias.type) return args.forEach(visitArg);
      keptArgs(args, alias.generics, determinedBy([alias.type], nodes, [...aliases, def])).forEach(visitArg);
    },
  };
  for (const type of types) visitType(visitor, type);
  return found;
}

function keptArgs(args: readonly GenericArg[], { params }: Generics, kept: ReadonlySet<DefId>): GenericArg[] {
  return args.filter((_, index) => index >= params.length || kept.has(params[index].def));
}

function addTo(set: Set<DefId>): (lifetime: Lifetime) => void {
  return ({ res }) => res.kind === 'param' && set.add(res.def);
}
