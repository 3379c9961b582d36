/** Resolves a written visibility to the module that it reaches. */
import { editionOf, type Visibility as WrittenVisibility } from '@whittle/parser/internal';
import type { Visibility } from '../definitions/definition.js';
import { describeMeaning, pathText } from '../resolve/describe.js';
import { PATH_ROOT } from '../resolve/model.js';
import { isVisibleFrom } from '../resolve/modules.js';
import { reportPathFailure } from '../resolve/path-errors.js';
import { isPathKeyword, resolvePath, segmentsOf } from '../resolve/paths.js';
import { scopeOf, type Collector } from './collector.js';

/** One with an error counts as `pub`, which causes no further errors. */
export function resolveVisibility(collector: Collector, written: WrittenVisibility): Visibility {
  if (written.kind !== 'restricted') return written.kind === 'public' ? null : collector.module.nearestMod;
  const { resolver } = collector.expander;
  const { span } = written.path;
  const path = segmentsOf(written.path);
  if (!isPathKeyword(path[0].name)) {
    if (editionOf(resolver.session, path[0].span) >= '2018') {
      resolver.diagnostics
        .error(null, span, 'relative paths are not supported in visibilities in 2018 edition or later')
        .suggest('start at the crate root', span, `crate::${pathText(path)}`);
      return null;
    }
    path.unshift({ name: PATH_ROOT, span: path[0].span });
  }
  const result = resolvePath(resolver, path, 'type', {
    scope: scopeOf(collector),
    isFinal: true,
    ignored: null,
    records: false,
  });
  if (result.kind === 'failed') reportPathFailure(resolver, path, result, collector.module);
  const meaning = 'meanings' in result ? result.meanings.at(-1) : undefined;
  if (!meaning || meaning.kind === 'error') return null;
  if (meaning.kind !== 'def' || meaning.defKind !== 'mod')
    resolver.diagnostics
      .error('E0577', span, `expected module, found ${describeMeaning(resolver, meaning)} \`${pathText(path)}\``)
      .primary('not a module');
  else if (isVisibleFrom(meaning.def, collector.module)) return meaning.def;
  else resolver.diagnostics.error('E0742', span, 'visibilities can only be restricted to ancestor modules');
  return null;
}
