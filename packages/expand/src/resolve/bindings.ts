/** Reads what the names in a module mean, as things stand. */
import type { Namespace } from '../crate-store.js';
import { lazyBinding, lazySourceOf } from './lazy-globs.js';
import type { Binding, Module } from './model.js';
import { slotIn } from './modules.js';

export function bindingIn(module: Module, namespace: Namespace, name: string): Binding | null {
  const slot = slotIn(module, namespace, name);
  return slot?.explicit ?? slot?.glob ?? (module.lazyGlob && lazyBinding(module, namespace, name));
}

export function bindingsIn(module: Module, namespace: Namespace): ReadonlyMap<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const provider of providersOf(module))
    forEachOwnBinding(provider, namespace, (_, name) => {
      const binding = bindingIn(module, namespace, name);
      if (binding) bindings.set(name, binding);
    });
  return bindings;
}

/** Leaves out what comes through the lazy glob. */
export function forEachOwnBinding(
  module: Module,
  namespace: Namespace,
  visit: (binding: Binding, name: string) => void,
): void {
  module.slots[namespace]?.forEach((slot, name) => {
    const binding = slot.explicit ?? slot.glob;
    if (binding) visit(binding, name);
  });
}

/** `module`, and the modules that its lazy glob leads through. */
export function providersOf(module: Module): Module[] {
  const providers = [module];
  for (let viewer = module, at = module.lazyGlob?.from ?? null; at;) {
    providers.push(at);
    [viewer, at] = [at, lazySourceOf(at, viewer)];
  }
  return providers;
}
