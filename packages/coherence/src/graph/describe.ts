/** Writes the specialization graph down as plain data, and reads its edges back. */
import { sourceFingerprint } from '@whittle/hir/internal';
import {
  ancestors,
  implOf,
  leafDefinition,
  localImpls,
  printBounds,
  type Impl,
  writtenArgumentCount,
} from '@whittle/solver/internal';
import { allPredicatesOf, Flags, foldWith, printDefPath, printTraitPath, printTy } from '@whittle/ty/internal';
import type { AssocItem, Const, Predicate, Providers, TyCtxt } from '@whittle/ty/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import type { GraphItem, GraphNode, GraphTrait, SpecializationGraph } from '../format.js';
import { implParents } from './build.js';

/** The graphs of the traits and function families that the local crate defines or implements. */
export function describeGraph(tcx: TyCtxt): SpecializationGraph {
  const defined = tcx.crate.nodes.flatMap((node) => (node.kind === 'trait' ? [node.def] : []));
  const traits = [...new Set([...defined, ...localImpls(tcx).keys()])];
  return {
    crate: tcx.crate.options.id,
    fingerprint: sourceFingerprint(tcx.crate),
    traits: traits.map((trait) => describeTrait(tcx, trait, localImpls(tcx).get(trait) ?? [])),
  };
}

/** The part of a trait's graph that holds `impls` and all that they specialize. */
function describeTrait(tcx: TyCtxt, trait: DefId, impls: readonly Impl[]): GraphTrait {
  const listed = new Set(impls.map(({ def }) => def));
  const above = impls.flatMap(({ def }) => ancestors(tcx, def).toReversed()).filter((def) => !listed.has(def));
  const all = [...new Set([...above, ...listed])].flatMap((def) => implOf(tcx, def) ?? []);
  const kind = tcx.def(trait).kind === 'fn' ? 'family' : 'trait';
  return { id: trait, kind, name: printDefPath(tcx, trait), impls: all.map((impl) => describeImpl(tcx, impl)) };
}

export function describeImpl(tcx: TyCtxt, impl: Impl): GraphNode {
  const { def, traitRef, polarity, isDefault, priority } = impl;
  const { file, line, column } = tcx.diagnostics.sourceMap.locate(tcx.def(def).span);
  const isMember = tcx.def(def).family !== null;
  const items =
    isMember || polarity !== 'positive' ? [] : tcx.assocItems(traitRef.def).filter((item) => !item.opaqueOfMethod);
  return {
    id: def,
    crate: crateOf(def),
    header: printHeader(tcx, impl),
    bounds: describeBounds(tcx, def),
    place: { file, line, column },
    polarity,
    isDefault,
    priority,
    parents: tcx.implParents(def),
    items: items.map((item) => describeItem(tcx, def, item)),
  };
}

/** Answers from a graph that an earlier stage wrote, in place of comparing the local impls again. */
export function providersFromGraph({ traits }: SpecializationGraph): Partial<Providers> {
  const parents = new Map(traits.flatMap(({ impls }) => impls.map((impl) => [impl.id, impl.parents] as const)));
  return { implParents: (tcx, impl) => parents.get(impl) ?? implParents(tcx, impl) };
}

function describeItem(tcx: TyCtxt, impl: DefId, { def, name, kind }: AssocItem): GraphItem {
  const definition = leafDefinition(tcx, impl, def);
  if (!definition) return { name, kind, status: 'missing', definedIn: null };
  const own = definition.container !== impl ? 'inherited' : definition.isFinal ? 'final' : 'default';
  return {
    name,
    kind,
    status: tcx.assocItem(definition.item).isBodyless ? 'uncallable' : own,
    definedIn: definition.container,
  };
}

function printHeader(tcx: TyCtxt, { def, traitRef: written, polarity, isDefault }: Impl): string {
  const constant = (value: Const) => (value.kind === 'unevaluated' ? tcx.evalTypeConst(value) : null);
  const traitRef = foldWith(tcx, written, { flags: Flags.unevaluated, constant });
  const params = tcx.genericsOf(def).params.filter(({ name, isSynthetic }) => name !== "'_" && !isSynthetic);
  const declared = params.map((param) =>
    param.kind === 'const' ? `const ${param.name}: ${printTy(tcx, tcx.typeOf(param.def))}` : param.name,
  );
  const generics = declared.length > 0 ? `<${declared.join(', ')}>` : '';
  const types = traitRef.args.map((arg) => printTy(tcx, arg));
  if (tcx.def(def).family === null) {
    return `${isDefault ? 'default ' : ''}impl${generics} ${polarity === 'negative' ? '!' : ''}${printTraitPath(tcx, traitRef)} for ${types[0]}`;
  }
  types.splice(0, writtenArgumentCount(tcx, traitRef.def));
  const result = types.pop();
  return `fn ${tcx.def(def).name}${generics}(${types.join(', ')})${result === '()' ? '' : ` -> ${result}`}`;
}

function describeBounds(tcx: TyCtxt, def: DefId): string[] {
  const predicates = allPredicatesOf(tcx, def).map(({ predicate }) => predicate);
  const sizedParam = (predicate: Predicate) => {
    const self =
      predicate.kind === 'trait' && tcx.isLangItem(predicate.traitRef.def, 'sized') ? predicate.traitRef.args[0] : null;
    return self?.kind === 'param' ? self.index : null;
  };
  const sized = new Set(predicates.map(sizedParam));
  const unsized = tcx.genericsOf(def).params.filter(({ kind, index }) => kind === 'type' && !sized.has(index));
  const written = predicates.filter((predicate) => sizedParam(predicate) === null && predicate.kind !== 'constHasType');
  return [...unsized.map(({ name }) => `${name}: ?Sized`), ...printBounds(tcx, written)];
}
