/** The lints `unused_imports` and `unused_macros`. */
import { quotedListOf, type Span } from '@whittle/diagnostics/internal';
import type { Import, Resolver } from '@whittle/expand/internal';

export function lintUnusedImports({ imports, diagnostics }: Resolver): void {
  const { sourceMap } = diagnostics;
  const byItem = new Map<Span, Import[]>();
  for (const candidate of imports) {
    const isFromLibrary =
      !sourceMap.isLocal(candidate.span) || sourceMap.hygiene.expansionOf(candidate.span)?.kind === 'derive';
    if (candidate.isUsed || candidate.visibility === null || isFromLibrary) continue;
    byItem.set(candidate.itemSpan, [...(byItem.get(candidate.itemSpan) ?? []), candidate]);
  }
  for (const [first, ...others] of byItem.values()) {
    const names = quotedListOf([first, ...others].map(({ span }) => sourceMap.snippet(span)).sort());
    const warning = diagnostics.lint(
      'unused_imports',
      first.span,
      `unused import${others.length > 0 ? 's' : ''}: ${names}`,
    );
    for (const { span } of others) warning.alsoPrimary(span);
  }
}

export function lintUnusedMacros({ macros, definitions, diagnostics, imports }: Resolver): void {
  const imported = new Set(
    imports.map(({ found }) => (found.macro?.meaning.kind === 'def' ? found.macro.meaning.def : null)),
  );
  for (const { stored, isUsed } of macros.all()) {
    if (isUsed || !definitions.isLocal(stored.def) || stored.name.startsWith('_') || imported.has(stored.def)) continue;
    const { nameSpan } = definitions.get(stored.def);
    if (diagnostics.sourceMap.isLocal(nameSpan))
      diagnostics.lint('unused_macros', nameSpan, `unused macro definition: \`${stored.name}\``);
  }
}
