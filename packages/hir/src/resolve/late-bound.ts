/** Decides which lifetime parameters of a function each call chooses afresh. */
import type { DefinitionTable } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnItem, Node } from '../schema/items.js';
import type { Lifetime, Type } from '../schema/types.js';
import { visitType, walkGenerics, walkType, type Visitor } from '../visit.js';

export interface LoweredCrate {
  /** Those of aliases and opaque types. */
  readonly nodes: ReadonlyMap<DefId, Node>;
  readonly definitions: DefinitionTable;
  readonly seenAliases: Set<DefId>;
}

/**
 * A lifetime that a bound mentions is early-bound, and so is one that the result mentions but no parameter determines:
 *
 *     fn f<'late, 'early>(x: &'late u8) -> &'early u8
 *
 * It needs all of a crate's nodes, since a parameter's type may be an alias that is defined further on.
 */
export function markLateBound(crate: LoweredCrate, fn: FnItem): FnItem {
  const { generics } = fn;
  if (!generics.params.some((param) => param.kind === 'lifetime')) return fn;
  // A member of a family is matched as an impl is, and so has only early-bound lifetimes.
  const early = crate.definitions.get(fn.def).family === null ? earlyBound(crate, fn) : null;
  const isLateBound = (def: DefId) => early !== null && !early.has(def);
  if (generics.params.every((param) => param.kind !== 'lifetime' || param.isLateBound === isLateBound(param.def)))
    return fn;
  const params = generics.params.map((param) =>
    param.kind === 'lifetime' ? { ...param, isLateBound: isLateBound(param.def) } : param,
  );
  return { ...fn, generics: { ...generics, params } };
}

/** The parameters that an alias drops. Those of a local one are worked out once, and recorded for other crates. */
export function droppedParams(crate: LoweredCrate, alias: DefId): readonly number[] {
  const { generics: summary } = crate.definitions.get(alias);
  const node = crate.nodes.get(alias);
  if (!summary || node?.kind !== 'typeAlias' || !node.type || crate.seenAliases.has(alias))
    return summary?.dropped ?? [];
  crate.seenAliases.add(alias);
  const kept = determinedBy(crate, [node.type]);
  const dropped = node.generics.params.flatMap(({ kind, def }, index) =>
    kind === 'const' || kept.has(def) ? [] : [index],
  );
  crate.definitions.update(alias, { generics: { ...summary, dropped } });
  return dropped;
}

function earlyBound(crate: LoweredCrate, { generics, signature: { decl } }: FnItem): Set<DefId> {
  const early = lifetimesOfOutput(decl.output, crate.nodes);
  if (early.size > 0) for (const def of determinedBy(crate, decl.inputs)) early.delete(def);
  walkGenerics({ lifetime: addTo(early) }, generics);
  return early;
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
function determinedBy(crate: LoweredCrate, types: readonly Type[]): Set<DefId> {
  const found = new Set<DefId>();
  const visitor: Visitor = {
    lifetime: addTo(found),
    qpath: (path) => {
      if (path.kind !== 'resolved' || path.selfType || path.path.res.kind !== 'def') return;
      const { def, defKind } = path.path.res;
      if (defKind === 'typeParam') found.add(def);
      const args = path.path.segments.at(-1)?.args?.args ?? [];
      const dropped = defKind === 'typeAlias' && args.length > 0 ? droppedParams(crate, def) : [];
      for (const arg of args.filter((_, index) => !dropped.includes(index))) {
        if (arg.kind === 'lifetime') addTo(found)(arg.lifetime);
        else if (arg.kind === 'type') visitType(visitor, arg.type);
      }
    },
  };
  for (const type of types) visitType(visitor, type);
  return found;
}

function addTo(set: Set<DefId>): (lifetime: Lifetime) => void {
  return ({ res }) => res.kind === 'param' && set.add(res.def);
}
