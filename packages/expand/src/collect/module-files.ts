/** Finds and loads the file of a `mod name;`. */
import { parseMeta, type Attribute, type File, type ModuleItem } from '@whittle/parser/internal';
import { stringValueOf } from '../definitions/digest-attributes.js';
import type { Expander } from './collector.js';

/** Where the files of a module's children are. */
export interface ModuleDirectory {
  readonly path: string;
  /** For `a.rs`, whose children are in `a/`, the `a`. `#[path]` does not take it into account. */
  readonly subfolder: string | null;
  readonly isInBlock: boolean;
  /** The files of this module and those around it. */
  readonly files: readonly string[];
}

export function directoryOfFile(
  file: string,
  subfolder: string | null = null,
  outer: readonly string[] = [],
): ModuleDirectory {
  return { path: joinPath(file, '..'), subfolder, isInBlock: false, files: [...outer, file] };
}

export function directoryOfInlineModule(
  expander: Expander,
  outer: ModuleDirectory,
  item: ModuleItem,
  attrs: readonly Attribute[],
): ModuleDirectory {
  const written = pathAttribute(expander, attrs);
  if (written !== null) return { ...outer, path: joinPath(outer.path, written), subfolder: null, isInBlock: false };
  return { ...outer, path: joinPath(outer.path, outer.subfolder ?? '', item.name.name), subfolder: null };
}

/** Null after an error, which is reported. */
export function loadModuleFile(
  expander: Expander,
  outer: ModuleDirectory,
  item: ModuleItem,
  attrs: readonly Attribute[],
): { file: File; directory: ModuleDirectory } | null {
  const written = pathAttribute(expander, attrs);
  const found =
    written === null ? findByName(expander, outer, item) : { path: joinPath(outer.path, written), subfolder: null };
  if (!found) return null;
  if (outer.files.includes(found.path)) {
    const cycle = [...outer.files.slice(outer.files.indexOf(found.path)), found.path];
    expander.resolver.diagnostics.error(null, item.span, `circular modules: ${cycle.join(' -> ')}`);
    return null;
  }
  const file = expander.loader.readModule(found.path, item.span);
  return file && { file, directory: directoryOfFile(found.path, found.subfolder, outer.files) };
}

/** Joins and normalizes. An absolute part starts afresh. */
export function joinPath(...parts: readonly string[]): string {
  let segments: string[] = [];
  for (const part of parts.map((text) => text.replaceAll('\\', '/'))) {
    if (/^([A-Za-z]:)?\//.test(part)) segments = part.startsWith('/') ? [''] : [];
    for (const segment of part.split('/')) {
      if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..' && segments.at(-1) !== '') segments.pop();
      else if (segment !== '' && segment !== '.') segments.push(segment);
    }
  }
  return segments.length === 1 && segments[0] === '' ? '/' : segments.join('/');
}

function findByName({ resolver, loader }: Expander, outer: ModuleDirectory, item: ModuleItem) {
  const { diagnostics } = resolver;
  const { name } = item.name;
  if (outer.isInBlock) {
    diagnostics.error(
      null,
      item.span,
      'cannot declare a non-inline module inside a block unless it has a path attribute',
    );
    return null;
  }
  if (/\P{ASCII}/u.test(name))
    diagnostics
      .error('E0754', item.name.span, `trying to load file for module \`${name}\` with non-ascii identifier name`)
      .help('name the file with `#[path]`');
  const flat = joinPath(outer.path, outer.subfolder ?? '', `${name}.rs`);
  const nested = joinPath(outer.path, outer.subfolder ?? '', name, 'mod.rs');
  const [hasFlat, hasNested] = [loader.exists(flat), loader.exists(nested)];
  if (hasFlat !== hasNested) return hasFlat ? { path: flat, subfolder: name } : { path: nested, subfolder: null };
  if (hasFlat)
    diagnostics
      .error('E0761', item.span, `file for module \`${name}\` found at both "${flat}" and "${nested}"`)
      .help('delete or rename one of them');
  else
    diagnostics
      .error('E0583', item.span, `file not found for module \`${name}\``)
      .help(`create the file "${flat}" or "${nested}"`);
  return null;
}

function pathAttribute(expander: Expander, attrs: readonly Attribute[]): string | null {
  const attribute = attrs.find(({ name }) => name === 'path');
  return attribute ? stringValueOf(parseMeta(expander.resolver.session, attribute)) : null;
}
