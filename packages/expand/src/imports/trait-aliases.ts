/** Finds the traits whose methods come into scope with a trait alias. */
import { createBinding, type Resolver } from '../resolve/model.js';
import { createModule } from '../resolve/modules.js';
import { resolvePath, segmentsOf } from '../resolve/paths.js';

/** Each alias becomes a module that imports its traits `as _`, and is exported as any other. Lowering reports bad paths. */
export function resolveTraitAliases(resolver: Resolver): void {
  for (const { def, scope, paths } of resolver.traitAliases) {
    const module = createModule('trait', def, scope.module);
    resolver.modules.set(def, module);
    for (const path of paths) {
      const result = resolvePath(resolver, segmentsOf(path), 'type', {
        scope,
        isFinal: true,
        ignored: null,
        records: false,
      });
      if (result.kind === 'item') module.unnamed.push(createBinding(result.meanings[result.meanings.length - 1], null));
    }
  }
}
