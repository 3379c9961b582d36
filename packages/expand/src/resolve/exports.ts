/** Gathers what other crates need in order to resolve names in this one. */
import type { DefId } from '@whittle/wire/internal';
import type { CrateNames, ModuleChild, Namespace } from '../crate-store.js';
import { gateOf, isStandardCrate } from '../definitions/stability.js';
import { forEachOwnBinding } from './bindings.js';
import { NAMESPACES, type Binding, type Module, type Resolver } from './model.js';

export function exportNames(resolver: Resolver): CrateNames {
  const modules = [...resolver.modules.values()]
    .filter((module) => resolver.definitions.isLocal(module.def))
    .map((module) => ({ def: module.def, children: childrenOf(resolver, module) }));
  const macros = new Set<DefId>();
  for (const { children } of modules)
    for (const { def, defKind } of children) if (def && defKind === 'macro') macros.add(def);
  return {
    modules,
    macros: [...macros]
      .filter((def) => resolver.definitions.isLocal(def))
      .map((def) => resolver.macros.get(def).stored),
    traitItems: [...resolver.traitItems].map(([name, traits]) => ({ name, traits })),
  };
}

/**
 * Private items are kept, so that naming one from outside is reported as what it is. Private imports are kept only in
 * a program's root, where tools look up the names in a query.
 */
function childrenOf({ definitions, options, root }: Resolver, module: Module): ModuleChild[] {
  const keepsImports = module === root && options.crateType === 'bin';
  const children: ModuleChild[] = [];
  // A macro has to be exported from the root, and is hidden there if its public name is in a module: `pin::pin`.
  const gateOfName = (name: string, def: DefId) =>
    definitions.get(def).name === name ? gateOf(def, (other) => definitions.get(other)) : null;
  const add = (name: string, namespace: Namespace, { meaning, visibility, import: via, gate }: Binding) => {
    if (meaning.kind === 'error' || (via && visibility !== null && !keepsImports)) return;
    const def = meaning.kind === 'def' ? meaning.def : null;
    const defKind = meaning.kind === 'def' ? meaning.defKind : null;
    const unsupported = (def && definitions.findLocal(def)?.attributes.unsupported) ?? null;
    children.push({
      name,
      namespace,
      def,
      defKind,
      unsupported,
      gate: def && isStandardCrate(options.id) ? gateOfName(name, def) : gate,
      primitive: meaning.kind === 'primitive' ? meaning.name : null,
      visibility,
    });
  };
  for (const namespace of NAMESPACES)
    forEachOwnBinding(module, namespace, (binding, name) => add(name, namespace, binding));
  for (const binding of module.unnamed) add('_', 'type', binding);
  return children.slice();
}
