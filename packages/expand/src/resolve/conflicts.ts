/** Reports a name that is defined twice, or that has two meanings where it is used. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import type { Ident } from '@whittle/parser/internal';
import type { Namespace } from '../crate-store.js';
import { describeMeaning } from './describe.js';
import type { Binding, Module, Resolver } from './model.js';

export function reportRedefinition(
  resolver: Resolver,
  module: Module,
  namespace: Namespace,
  name: string,
  old: Binding,
  binding: Binding,
): void {
  const [first, second] = (old.span?.lo ?? 0) > (binding.span?.lo ?? 0) ? [binding, old] : [old, binding];
  const span = second.span ?? first.span ?? NO_SPAN;
  for (const { import: via } of [first, second]) if (via) via.isUsed = true;
  const container = module.kind === 'mod' ? 'module' : module.kind;
  const error = resolver.diagnostics
    .error(redefinitionCode(first, second), span, `the name \`${name}\` is defined multiple times`)
    .primary(`\`${name}\` ${second.import ? 'reimported' : 'redefined'} here`)
    .note(`\`${name}\` must be defined only once in the ${namespace} namespace of this ${container}`);
  if (first.span && second.span)
    error.label(first.span, `previous ${first.import ? 'import' : 'definition'} of \`${name}\` here`);
  if (first.import || second.import) error.help('`as` gives an import another name');
}

export function reportAmbiguity(resolver: Resolver, ident: Ident, a: Binding, b: Binding, cause: string): void {
  const error = resolver.diagnostics
    .error('E0659', ident.span, `\`${ident.name}\` is ambiguous`)
    .primary('ambiguous name')
    .note(`ambiguous because of ${cause}`);
  for (const binding of [a, b]) {
    const what = `\`${ident.name}\` could ${binding === b ? 'also ' : ''}refer to`;
    const kind = describeMeaning(resolver, binding.meaning);
    if (binding.span) error.note(`${what} the ${kind} ${binding.import ? 'imported' : 'defined'} here`, binding.span);
    else error.note(`${what} a ${kind} from a prelude`);
  }
}

function redefinitionCode(first: Binding, second: Binding): string {
  const crates = [first, second].filter((binding) => binding.import?.kind === 'externCrate').length;
  const imports = [first, second].filter((binding) => binding.import).length;
  if (crates === 2) return 'E0259';
  if (crates === 1) return imports === 2 ? 'E0254' : 'E0260';
  return ['E0428', 'E0255', 'E0252'][imports];
}
