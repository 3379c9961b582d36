/** Looks up a single name in the scopes, blocks and module around it, and checks the boundaries that it crosses. */
import { bindingIn, lookUpInPreludes, type Binding, type Meaning } from '@whittle/expand/internal';
import type { Ident } from '@whittle/parser/internal';
import type { Lowering } from '../lower/context.js';
import type { Res } from '../schema/types.js';
import type { ScopeEntry } from './scopes.js';

export const ERROR_RES: Res = { kind: 'error' };

export type NameLookup = { readonly entry: ScopeEntry<Res> } | { readonly binding: Binding } | null;

export function lookUpName(cx: Lowering, namespace: 'type' | 'value', ident: Ident): NameLookup {
  const entry = cx.scopes.find(namespace, ident);
  // An item in a block shadows what is declared outside that block, and a `mod` hides all of it.
  for (let module = cx.module; ; module = module.parent) {
    if (entry?.module === module) return { entry };
    const binding = bindingIn(module, namespace, ident.name);
    if (binding) return { binding };
    if (module.kind === 'block' && module.parent) continue;
    const provided = lookUpInPreludes(cx.resolver, module, namespace, ident.name);
    return provided && { binding: provided };
  }
}

/** Expansion is over, so a meaning no longer changes, and all the paths to it can share it. */
export function resOf(meaning: Meaning): Res {
  return meaning.kind === 'error' ? ERROR_RES : meaning;
}

/** What `entry` means at `ident`: an error where it cannot be used from here. Closures on the way capture it. */
export function useEntry(cx: Lowering, entry: ScopeEntry<Res>, ident: Ident): Res {
  const { target } = entry;
  if (target.kind === 'local')
    return entry.frame === cx.scopes.frame || useVariable(cx, entry, ident) ? target : ERROR_RES;
  // A nested item can still build a `Self` that has no parameters.
  if (target.kind === 'selfCtor' && !cx.definitions.get(target.impl).generics) return target;
  return checkGenericUse(cx, entry, ident, target.kind === 'selfAlias' || target.kind === 'selfCtor')
    ? target
    : ERROR_RES;
}

/** Whether a generic parameter, a lifetime or `Self` can be used here. Reports why not. */
export function checkGenericUse(cx: Lowering, entry: ScopeEntry<unknown>, ident: Ident, isSelfAlias = false): boolean {
  const { diagnostics } = cx;
  const { name, span } = ident;
  if (entry.isDeclaredLater) {
    if (name === 'Self') diagnostics.error('E0735', span, 'generic parameters cannot use `Self` in their defaults');
    else
      diagnostics
        .error('E0128', span, 'generic parameter defaults cannot reference parameters before they are declared')
        .primary(`cannot reference \`${name}\` before it is declared`);
    return false;
  }
  if (entry.frame === cx.scopes.frame) return true;
  for (const frame of cx.scopes.framesUpTo(entry).reverse()) {
    if (frame.kind === 'item') {
      diagnostics
        .error('E0401', span, `can't use ${name === 'Self' ? '`Self`' : 'generic parameters'} from outer item`)
        .primary('use of a parameter of the outer item')
        .label(entry.ident.span, `\`${name}\` belongs to this outer item`)
        .note('a nested item is independent of the item around it; give it generic parameters of its own');
      return false;
    }
    if (frame.kind === 'constant' && !frame.allowsGenerics && !isSelfAlias) {
      diagnostics
        .error(null, span, 'generic parameters may not be used in const operations')
        .primary(`cannot perform const operation using \`${name}\``)
        .help('a const parameter can be used here only by itself, and other parameters not at all');
      return false;
    }
    if (frame.kind === 'constParamType' && !isSelfAlias) {
      diagnostics
        .error('E0770', span, 'the type of const parameters must not depend on other generic parameters')
        .primary(`the type must not depend on the parameter \`${name}\``);
      return false;
    }
  }
  return true;
}

function useVariable(cx: Lowering, entry: ScopeEntry<Res>, { name, span }: Ident): boolean {
  const frames = cx.scopes.framesUpTo(entry);
  if (frames.some((frame) => frame.kind === 'constant')) {
    cx.diagnostics
      .error('E0435', span, 'attempt to use a non-constant value in a constant')
      .primary('non-constant value')
      .label(entry.ident.span, `\`${name}\` would need to be a \`const\``);
    return false;
  }
  if (frames.some((frame) => frame.kind !== 'closure')) {
    cx.diagnostics
      .error('E0434', span, "can't capture dynamic environment in a fn item")
      .help('use the `|| { ... }` closure form instead');
    return false;
  }
  const { target } = entry;
  for (const frame of frames)
    if (frame.kind === 'closure' && target.kind === 'local' && !frame.upvars.has(target.binding))
      frame.upvars.set(target.binding, span);
  return true;
}
