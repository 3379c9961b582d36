/** Keeps the unstable and the internal parts of the standard crates from other crates. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { hasAttribute, type Definition } from './definition.js';

/** The pseudo-gate of the standard crates, which turns on every other. */
export const STANDARD_LIBRARY = 'rustc_standard_library';

export function isStandardCrate(crate: string): boolean {
  return crate === 'core' || crate === 'alloc' || crate === 'std';
}

export function isFromStandardMacro(diagnostics: Diagnostics, span: Span): boolean {
  const expansion = diagnostics.sourceMap.hygiene.expansionOf(span);
  return expansion !== null && isStandardCrate(expansion.crate);
}

/**
 * The feature that naming `def` needs. What is `#[doc(hidden)]` is public only for the other standard crates and for
 * their macros, and safe code could do harm with it:
 *
 *     let pinned = Pin { __pointer: &mut movable };
 */
export function gateOf(def: DefId, definitionOf: (def: DefId) => Definition): string | null {
  if (!isStandardCrate(crateOf(def))) return null;
  const definition = definitionOf(def);
  const { kind, name, parent, attributes } = definition;
  if (hasAttribute(definition, 'doc_hidden')) return STANDARD_LIBRARY;
  if (hasAttribute(definition, 'rustc_intrinsic') && !STABLE_INTRINSICS.includes(name)) return 'core_intrinsics';
  const followsParent = kind === 'ctor' || kind === 'assocFn';
  return attributes.unstable ?? (followsParent && parent ? gateOf(parent, definitionOf) : null);
}

/** Reports `name`, which needs `gate`, unless the crate has that or a standard macro wrote the name. */
export function checkGate(
  diagnostics: Diagnostics,
  features: Iterable<string>,
  gate: string,
  { name, span }: { readonly name: string; readonly span: Span },
): void {
  if (isFromStandardMacro(diagnostics, span)) return;
  for (const feature of features) if (feature === gate || feature === STANDARD_LIBRARY) return;
  if (gate === STANDARD_LIBRARY) diagnostics.error('E0658', span, `\`${name}\` is internal to the standard library`);
  else
    diagnostics
      .error('E0658', span, `use of unstable library feature \`${gate}\``)
      .help(`add \`#![feature(${gate})]\` to the crate attributes to enable`);
}

const STABLE_INTRINSICS = ['copy', 'copy_nonoverlapping', 'transmute', 'write_bytes'];
