/** Checks the names in `#![feature]` attributes. */
import { nearestSpelling, type Span } from '@whittle/diagnostics/internal';
import { listItemsOf } from '@whittle/expand/internal';
import { parseMeta, type ast } from '@whittle/parser/internal';
import { FEATURES } from '../features.js';
import type { Lowering } from '../lower/context.js';
import { LIBRARY_FEATURES, REFUSED_AT_GATE, REFUSED_AT_USE, STABLE_FEATURES } from './feature-lists.js';

export function checkFeatureAttributes(cx: Lowering, attrs: readonly ast.Attribute[]): void {
  const { diagnostics } = cx;
  const seen = new Set<string>();
  for (const attribute of attrs.filter(({ name }) => name === 'feature')) {
    for (const listed of listItemsOf(parseMeta(cx.resolver.session, attribute))) {
      const { span } = listed;
      if (listed.kind !== 'word') diagnostics.error('E0565', attribute.span, 'malformed `feature` attribute input');
      else if (seen.has(listed.name))
        diagnostics.error('E0636', span, `the feature \`${listed.name}\` has already been enabled`);
      else if (REFUSED_AT_GATE.includes(listed.name)) diagnostics.unsupported(span, `the feature \`${listed.name}\``);
      else if (STABLE_FEATURES.includes(listed.name))
        diagnostics.lint(
          'stable_features',
          span,
          `the feature \`${listed.name}\` is stable and no longer requires an attribute to enable`,
        );
      else if (![...FEATURES, ...LIBRARY_FEATURES, ...REFUSED_AT_USE].some((known) => known === listed.name))
        reportUnknownFeature(cx, listed.name, span);
      if (listed.kind === 'word') seen.add(listed.name);
    }
  }
}

/** Most such names are features of Rust's library, of which Whittle has no list. A slip in one of its own gates is not. */
function reportUnknownFeature({ diagnostics }: Lowering, name: string, span: Span): void {
  const near = nearestSpelling(name, FEATURES);
  const isSlip = near !== null && near.length >= 10 && differingSpan(name, near) <= 2;
  if (!isSlip && /^[a-z][a-z0-9_]*$/.test(name)) {
    diagnostics.lint('unknown_features', span, `the feature \`${name}\` means nothing to Whittle`);
    return;
  }
  const error = diagnostics.error('E0635', span, `unknown feature \`${name}\``);
  if (near) error.suggest('there is a feature with a similar name', span, near);
}

/** The length of the longer of what is left of two names without their common start and end. */
function differingSpan(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return Math.max(a.length, b.length) - start - end;
}
