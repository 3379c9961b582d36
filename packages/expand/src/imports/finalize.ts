/** Checks each import once nothing more can be defined, and reports those that do not resolve. */
import { sameSpan, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import { bindingIn } from '../resolve/bindings.js';
import { compareLazyGlob } from '../resolve/define.js';
import { pathText } from '../resolve/describe.js';
import { checkPrivacy, isFound, recordUse } from '../resolve/lookup.js';
import { createBinding, ERROR_MEANING, NAMESPACES } from '../resolve/model.js';
import type { Binding, Import, Module, PathBase, Resolver } from '../resolve/model.js';
import { isAtLeast, isVisibleFrom } from '../resolve/modules.js';
import { isIncomplete, reportPathFailure, suggestForFailure } from '../resolve/path-errors.js';
import { isPathKeyword, resolvePath, type PathSearch } from '../resolve/paths.js';
import { namesIn, suggestImports, suggestSpelling, wantsSuggestions } from '../resolve/suggestions.js';
import { forceImports, lookUpSource, namespacesOf, resolveImports, settleNamespace } from './fixpoint.js';

interface Unresolved {
  readonly import: Import;
  readonly path: string;
  readonly span: Span;
  readonly label: string;
  readonly suggest?: (error: DiagnosticBuilder) => void;
}

export function finalizeImports(resolver: Resolver): void {
  do resolveImports(resolver);
  while (forceImports(resolver));
  if (resolver.prelude === 'pending') resolver.prelude = null;
  for (const each of resolver.imports) {
    const { module } = each.scope;
    if (module.lazyGlob?.import === each) compareLazyGlob(resolver, module);
  }

  // The faults of one `use` item make one error.
  let group: Unresolved[] = [];
  for (const unresolved of findUnresolved(resolver)) {
    const checked = unresolved.import;
    if (group.length > 0 && !sameSpan(group[0].import.itemSpan, checked.itemSpan)) {
      reportUnresolved(resolver, group);
      group = [];
    }
    if (!group.some((other) => sameSpan(other.span, unresolved.span))) group.push(unresolved);
  }
  if (group.length > 0) reportUnresolved(resolver, group);
}

/** An import that fails because another does is not reported: it is checked last, and finds that one's stand-in. */
function findUnresolved(resolver: Resolver): Unresolved[] {
  const failed = new Map<Import, Unresolved>();
  const barren = new Map<string, Import>();
  const keyOf = (module: Module, name: string) => `${module.def} ${name}`;
  for (const single of resolver.imports)
    if (single.kind === 'single' && !NAMESPACES.some((namespace) => single.found[namespace]))
      barren.set(keyOf(single.scope.module, single.target.name), single);
  const causeOf = ({ from, modulePath, source, scope }: Import) =>
    typeof from === 'object' && from
      ? barren.get(keyOf(from, source.name))
      : barren.get(keyOf(scope.module, (modulePath[0] ?? source).name));

  const started = new Set<Import>();
  const check = (checked: Import) => {
    if (started.has(checked)) return;
    started.add(checked);
    const cause = causeOf(checked);
    if (cause && isVisibleFrom(cause.visibility, checked.scope.module)) check(cause);
    const unresolved = checkImport(resolver, checked);
    if (unresolved) failed.set(checked, unresolved);
  };
  resolver.imports.forEach(check);
  for (const glob of resolver.imports)
    if (glob.kind === 'glob' && (failed.has(glob) || typeof glob.from !== 'object' || !glob.from))
      glob.scope.module.isIncomplete = true;
  return resolver.imports.flatMap((checked) => failed.get(checked) ?? []);
}

function checkImport(resolver: Resolver, checked: Import): Unresolved | null {
  const search: PathSearch = { scope: checked.scope, isFinal: true, ignored: checked, records: true };
  const { modulePath } = checked;
  const from = checked.scope.module;
  const result = resolvePath(resolver, modulePath, null, search);
  if (result.kind === 'module')
    return checked.kind === 'glob'
      ? checkGlob(resolver, checked, result.base)
      : checkSingle(resolver, checked, result.base, search);

  standIn(resolver, checked);
  if (result.kind !== 'failed' || (result.isMissing && isIncomplete(result.base, from) && result.base !== 'lexical'))
    return null;
  if (result.index < modulePath.length - 1 || isPathKeyword(modulePath[result.index].name)) {
    reportPathFailure(resolver, modulePath, result, from);
    return null;
  }
  const ident = modulePath[result.index];
  const suggest = (error: DiagnosticBuilder) => suggestForFailure(resolver, error, ident, result, from);
  return { import: checked, path: pathText(modulePath), span: ident.span, label: result.label, suggest };
}

function checkGlob(resolver: Resolver, glob: Import, base: PathBase): Unresolved | null {
  const fault = (label: string) => ({
    import: glob,
    path: pathText([...glob.modulePath, glob.source]),
    span: glob.span,
    label,
  });
  if (typeof base === 'string') return fault('cannot glob-import all possible crates');
  if (base === glob.scope.module && !glob.isPrelude) return fault('cannot glob-import a module into itself');
  if (base.kind === 'trait') resolver.diagnostics.error('E0658', glob.span, 'items in traits are not importable');
  return null;
}

function checkSingle(resolver: Resolver, single: Import, base: PathBase, search: PathSearch): Unresolved | null {
  const { source, scope } = single;
  const found: Binding[] = [];
  let hidden: Binding | null = null;
  for (const namespace of namespacesOf(single)) {
    const lookup = lookUpSource(resolver, single, base, namespace, search);
    const earlier = single.found[namespace];
    if (earlier) found.push(isFound(lookup) ? lookup : earlier);
    else if (isFound(lookup)) hidden ??= lookup;
  }
  if (found.length === 0 && hidden) found.push(hidden);
  if (found.length === 0) {
    standIn(resolver, single);
    return typeof base !== 'string' && isIncomplete(base, scope.module) ? null : missingSource(resolver, single, base);
  }
  for (const binding of found) recordUse(resolver, source, binding);
  if (found[0] === hidden) standIn(resolver, single);
  if (base !== 'lexical') checkPrivacy(resolver, source, found[0], scope.module);
  if (found[0] !== hidden) checkReexport(resolver, single, found);
  if (typeof base !== 'string' && base.kind === 'trait')
    resolver.diagnostics.error('E0658', single.span, '`use` associated items of traits is unstable');
  return null;
}

/** Binds the name of a failed import to an error, so that its uses are not reported as well. */
function standIn(resolver: Resolver, failed: Import): void {
  const { module } = failed.scope;
  failed.isUsed = true;
  if (failed.kind === 'single' && failed.target.name !== '')
    for (const namespace of NAMESPACES)
      if (!bindingIn(module, namespace, failed.target.name))
        settleNamespace(resolver, failed, namespace, createBinding(ERROR_MEANING, null));
}

function missingSource(resolver: Resolver, single: Import, base: PathBase): Unresolved {
  const { source, modulePath, scope } = single;
  const place = pathText(modulePath);
  const isCrate = base === 'lexical' || base === 'externPrelude';
  const label = isCrate
    ? `no external crate \`${source.name}\``
    : `no \`${source.name}\` in ${place && place !== 'crate' ? `\`${place}\`` : 'the root'}`;
  const suggest = (error: DiagnosticBuilder) => {
    const names = NAMESPACES.flatMap((namespace) => namesIn(resolver, base, scope.module, namespace, () => true));
    if (!suggestSpelling(error, source, names))
      NAMESPACES.some((namespace) => suggestImports(resolver, error, source.name, namespace, scope.module, () => true));
  };
  return { import: single, path: pathText([...modulePath, source]), span: single.span, label, suggest };
}

function checkReexport(resolver: Resolver, single: Import, found: readonly Binding[]): void {
  if (found.some((binding) => isAtLeast(resolver, binding.visibility, single.visibility))) return;
  const { name } = single.source;
  if (found[0].import?.kind === 'externCrate') {
    resolver.diagnostics.lint(
      'pub_use_of_private_extern_crate',
      single.span,
      `extern crate \`${name}\` is private and cannot be re-exported`,
    );
    return;
  }
  const isType = found.length === 1 && Boolean(single.found.type);
  const reach =
    found[0].visibility === resolver.root.def
      ? 'only public within the crate, and cannot be re-exported outside'
      : 'private, and cannot be re-exported';
  const isMacro = found[0].meaning.kind === 'def' && found[0].meaning.defKind === 'macro';
  resolver.diagnostics
    .error(isType ? 'E0365' : 'E0364', single.span, `\`${name}\` is ${reach}`)
    .help(isMacro ? 'add `#[macro_export]` to the macro' : `declare \`${name}\` with \`pub\``);
}

function reportUnresolved(resolver: Resolver, group: readonly Unresolved[]): void {
  const [first, ...others] = group;
  const noun = others.length > 0 ? 'imports' : 'import';
  const paths = group.map(({ path }) => `\`${path}\``).join(', ');
  const error = resolver.diagnostics.error('E0432', first.span, `unresolved ${noun} ${paths}`).primary(first.label);
  for (const { span, label } of others) error.alsoPrimary(span, label);
  if (wantsSuggestions(resolver)) for (const { suggest } of group) suggest?.(error);
}
