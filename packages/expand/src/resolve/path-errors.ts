/** Reports a path that fails before its last segment. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import type { Ident } from '@whittle/parser/internal';
import { pathText } from './describe.js';
import type { Meaning, Module, PathBase, Resolver } from './model.js';
import { isPathKeyword, type PathFailure } from './paths.js';
import { namesIn, suggestImports, suggestSpelling, wantsSuggestions } from './suggestions.js';

export function reportPathFailure(
  resolver: Resolver,
  path: readonly Ident[],
  failure: PathFailure,
  from: Module,
): void {
  if (failure.isMissing && isIncomplete(failure.base, from)) return;
  const ident = path[failure.index];
  const error = resolver.diagnostics.error('E0433', ident.span, summaryOf(path, failure)).primary(failure.label);
  suggestForFailure(resolver, error, ident, failure, from);
}

export function suggestForFailure(
  resolver: Resolver,
  error: DiagnosticBuilder,
  ident: Ident,
  failure: PathFailure,
  from: Module,
): void {
  if (!failure.isMissing || !wantsSuggestions(resolver)) return;
  const hasMembers = (meaning: Meaning) => meaning.kind !== 'def' || meaning.defKind !== 'variant';
  if (failure.base === 'lexical' && suggestImports(resolver, error, ident.name, 'type', from, hasMembers)) return;
  if (suggestSpelling(error, ident, namesIn(resolver, failure.base, from, 'type', hasMembers))) return;
  if (typeof failure.base === 'string' && /^\p{Ll}/u.test(ident.name))
    error.help(
      `a module needs \`mod ${ident.name};\`, and a crate a path dependency or \`--extern\`; Whittle has no crate registry`,
    );
}

/** Whether an earlier error may be why a name is missing from `base`. */
export function isIncomplete(base: PathBase, from: Module): boolean {
  if (typeof base !== 'string') return lacksNames(base, new Set());
  if (base !== 'lexical') return false;
  for (let module: Module | null = from; module; module = module.kind === 'mod' ? null : module.parent)
    if (lacksNames(module, new Set())) return true;
  return false;
}

function lacksNames(module: Module, visited: Set<Module>): boolean {
  if (visited.has(module)) return false;
  visited.add(module);
  return (
    module.isIncomplete ||
    module.globs.some(({ from }) => typeof from === 'object' && from !== null && lacksNames(from, visited))
  );
}

function summaryOf(path: readonly Ident[], { index, label, isMissing }: PathFailure): string {
  const { name } = path[index];
  if (isPathKeyword(name)) return label;
  if (index > 0) return `cannot find \`${name}\` in \`${pathText([path[index - 1]]) || 'the crate root'}\``;
  const expected = !isMissing ? 'module' : /^\p{Lu}/u.test(name) ? 'type' : 'module or crate';
  return `cannot find ${expected} \`${name}\` in this scope`;
}
