/** Resolves the path of a macro call or a derive, and checks it again once all names are known. */
import { dollarCrateName, type Ident, type Path } from '@whittle/parser/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { MACRO_KINDS, pathText } from '../resolve/describe.js';
import { checkShadowing, lookUpLexically } from '../resolve/lexical.js';
import { isFound, recordUse } from '../resolve/lookup.js';
import type { Binding, Meaning, Resolver, Scope } from '../resolve/model.js';
import { reportPathFailure } from '../resolve/path-errors.js';
import { resolvePath, segmentsOf, type PathSearch } from '../resolve/paths.js';
import { namesIn, suggestImports, suggestSpelling, wantsSuggestions } from '../resolve/suggestions.js';
import type { Macro, MacroKind } from './macro-table.js';

export interface MacroUse {
  readonly path: Path;
  readonly kind: MacroKind;
  readonly scope: Scope;
}

/** Null where the macro is not found, or not yet. `isForced` takes what is visible now, whatever may come to shadow it. */
export function findMacro(resolver: Resolver, use: MacroUse, isForced: boolean): Macro | null {
  const areImportsResolved = resolver.unresolvedImports.length === 0;
  const search: PathSearch = { scope: use.scope, isFinal: isForced, ignored: null, records: false, areImportsResolved };
  const path = pathOf(resolver, use.path);
  let meaning: Meaning | undefined;
  if (path.length === 1) {
    const lookup = lookUpLexically(resolver, 'macro', path[0].name, search, sameSortAs(resolver, use.kind));
    if (isFound(lookup)) meaning = lookup.meaning;
  } else {
    const result = resolvePath(resolver, path, 'macro', search);
    if (result.kind === 'item') meaning = result.meanings[path.length - 1];
  }
  const macro = meaning?.kind === 'def' ? resolver.macros.get(meaning.def) : null;
  return macro?.kind === use.kind ? macro : null;
}

/** Marks the imports that the use went through, and reports a name that is missing, private or ambiguous. */
export function finalizeMacroUse(resolver: Resolver, use: MacroUse, wasExpanded: boolean): void {
  const search: PathSearch = { scope: use.scope, isFinal: true, ignored: null, records: true };
  const path = pathOf(resolver, use.path);
  let meaning: Meaning | undefined;
  if (path.length === 1) {
    const accepts = sameSortAs(resolver, use.kind);
    const lookup = lookUpLexically(resolver, 'macro', path[0].name, search, accepts);
    if (!isFound(lookup)) return reportMissing(resolver, use, path[0]);
    recordUse(resolver, path[0], lookup);
    if (lookup.span) checkShadowing(resolver, 'macro', path[0], search, accepts);
    meaning = lookup.meaning;
  } else {
    const result = resolvePath(resolver, path, 'macro', search);
    if (result.kind === 'failed') return reportPathFailure(resolver, path, result, use.scope.module);
    if (result.kind === 'item') meaning = result.meanings[path.length - 1];
  }
  if (wasExpanded || meaning?.kind === 'error') return;
  const { diagnostics } = resolver;
  const { span } = use.path;
  const found = meaning?.kind === 'def' ? resolver.macros.get(meaning.def).kind : null;
  if (!found)
    diagnostics.error(
      'E0433',
      span,
      `cannot find ${MACRO_KINDS[use.kind]} \`${pathText(path)}\`: a type has no macros`,
    );
  else if (found !== use.kind)
    diagnostics.error(
      null,
      span,
      `expected ${MACRO_KINDS[use.kind]}, found ${MACRO_KINDS[found]} \`${pathText(path)}\``,
    );
  else
    diagnostics.error(null, span, `cannot determine resolution for the ${MACRO_KINDS[use.kind]} \`${pathText(path)}\``);
}

/** Inside a macro exported with `local_inner_macros`, `helper!()` means `$crate::helper!()`. */
function pathOf(resolver: Resolver, written: Path): Ident[] {
  const path = segmentsOf(written);
  const from = path.length === 1 ? resolver.diagnostics.sourceMap.hygiene.expansionOf(path[0].span) : null;
  const def = (from?.definition ?? null) as DefId | null;
  if (def && resolver.macros.get(def).stored.hasLocalInnerMacros)
    path.unshift({ name: dollarCrateName(crateOf(def)), span: path[0].span });
  return path;
}

/** Function-like macros neither shadow derives and attributes nor are shadowed by them. */
function sameSortAs(resolver: Resolver, kind: MacroKind): (binding: Pick<Binding, 'meaning'>) => boolean {
  return ({ meaning }) =>
    meaning.kind !== 'def' || (resolver.macros.get(meaning.def).kind === 'bang') === (kind === 'bang');
}

function reportMissing(resolver: Resolver, { kind, scope }: MacroUse, ident: Ident): void {
  if (resolver.macroUses.some(({ module }) => module.isIncomplete)) return;
  const error = resolver.diagnostics.error(
    null,
    ident.span,
    `cannot find ${MACRO_KINDS[kind]} \`${ident.name}\` in this scope`,
  );
  if (!wantsSuggestions(resolver)) return;
  const accepts = sameSortAs(resolver, kind);
  const fits = (meaning: Meaning) => accepts({ meaning });
  if (kind === 'bang' && resolver.macros.textualNames.has(ident.name)) {
    error.help(
      'a `macro_rules!` macro is in scope from its definition to the end of its module, unless that has `#[macro_use]`',
    );
    return;
  }
  const names = [
    ...namesIn(resolver, 'lexical', scope.module, 'macro', fits),
    ...(kind === 'bang' ? resolver.macros.textualNames : []),
  ];
  if (suggestSpelling(error, ident, names) || suggestImports(resolver, error, ident.name, 'macro', scope.module, fits))
    return;
  if (kind === 'derive') error.note('only the standard traits can be derived: Whittle has no procedural macros');
}
