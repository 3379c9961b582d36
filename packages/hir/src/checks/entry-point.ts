/** Finds the `main` of a program. */
import { endOf, startOf } from '@whittle/diagnostics/internal';
import { bindingIn, recordUse, type ExpandedCrate } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';

export function findEntryPoint({ resolver, root, attrs, harnessMain }: ExpandedCrate): DefId | null {
  if (harnessMain) return harnessMain;
  if (resolver.options.crateType !== 'bin' || attrs.some(({ name }) => name === 'no_main')) return null;
  const binding = bindingIn(resolver.root, 'value', 'main');
  if (binding?.meaning.kind === 'def' && binding.meaning.defKind === 'fn') {
    recordUse(resolver, { name: 'main', span: startOf(root.span) }, binding);
    return binding.meaning.def;
  }
  if (resolver.root.isIncomplete || binding?.meaning.kind === 'error') return null;
  const lastCharacter = { ...root.span, hi: Math.max(root.span.hi - 1, 0) };
  const last = root.items.at(-1)?.span ?? root.attrs.at(-1)?.span ?? lastCharacter;
  const error = resolver.diagnostics
    .error('E0601', endOf(last), `\`main\` function not found in crate \`${resolver.options.name}\``)
    .primary('consider adding a `main` function');
  const nested = resolver.definitions.all().find(({ kind, name }) => kind === 'fn' && name === 'main');
  if (nested) error.note('this `main` is not at the top level of the crate', nested.span);
  else error.help('to compile a library, pass `--crate-type lib`');
  return null;
}
