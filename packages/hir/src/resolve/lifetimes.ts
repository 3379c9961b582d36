/** Resolves written lifetimes, and supplies those that are left out. */
import { countOf, nearestSpelling, type Span } from '@whittle/diagnostics/internal';
import type { Ident } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Lowering } from '../lower/context.js';
import type { GenericParam, Lifetime, LifetimeRes } from '../schema/types.js';
import { checkGenericUse } from './names.js';

export const STATIC: LifetimeRes = { kind: 'static' };
export const INFERRED: LifetimeRes = { kind: 'infer' };
export const ERROR_LIFETIME: LifetimeRes = { kind: 'error' };

/** What a lifetime that is left out means, in some place. */
export type Elision =
  /** A new parameter, added to `params`. An impl's header may not hide lifetimes in paths. */
  | { readonly kind: 'fresh'; readonly owner: DefId; readonly params: GenericParam[]; readonly isImplHeader: boolean }
  | { readonly kind: 'same'; readonly res: LifetimeRes }
  /** A return type with no single input to borrow from. All its omissions make one error. */
  | { readonly kind: 'undetermined'; readonly missing: Span[] }
  /** A field or an alias, where it is "missing"; a bound, where it is "not allowed". */
  | { readonly kind: 'missing' | 'forbidden' };

export function resolveLifetime(cx: Lowering, ident: Ident, elision: Elision): Lifetime {
  const { name, span } = ident;
  if (name === "'_") return elidedLifetimes(cx, span, 'underscore', 1, elision)[0];
  return { res: name === "'static" ? STATIC : resolveNamed(cx, ident), span, syntax: 'named' };
}

/** The `count` lifetimes that are left out at `span`. */
export function elidedLifetimes(
  cx: Lowering,
  span: Span,
  syntax: Exclude<Lifetime['syntax'], 'named'>,
  count: number,
  elision: Elision,
): Lifetime[] {
  const isRefused = reportElision(cx, span, syntax, count, elision);
  const lifetimes = new Array<Lifetime>(count);
  for (let index = 0; index < count; index++)
    lifetimes[index] = { res: isRefused ? ERROR_LIFETIME : elide(cx, span, elision), span, syntax };
  return lifetimes;
}

export function sameLifetime(a: LifetimeRes, b: LifetimeRes): boolean {
  return a.kind === 'param' ? b.kind === 'param' && a.def === b.def : a.kind === b.kind;
}

function elide(cx: Lowering, span: Span, elision: Elision): LifetimeRes {
  if (elision.kind !== 'fresh') return elision.kind === 'same' ? elision.res : ERROR_LIFETIME;
  const def = cx.definitions.addPart(elision.owner, 'lifetimeParam', "'_", span);
  elision.params.push({ kind: 'lifetime', def, name: "'_", isElided: true, isLateBound: !elision.isImplHeader, span });
  return { kind: 'param', def };
}

function resolveNamed(cx: Lowering, ident: Ident): LifetimeRes {
  const entry = cx.scopes.find('lifetime', ident);
  if (entry) return checkGenericUse(cx, entry, ident) ? entry.target : ERROR_LIFETIME;
  const error = cx.diagnostics
    .error('E0261', ident.span, `use of undeclared lifetime name \`${ident.name}\``)
    .primary('undeclared lifetime');
  const near = ident.name.length > 3 ? nearestSpelling(ident.name, [...cx.scopes.names('lifetime'), "'static"]) : null;
  if (near) error.suggest('a similar lifetime exists', ident.span, near);
  else error.help(`declare it among the generic parameters: \`<${ident.name}>\``);
  return ERROR_LIFETIME;
}

function reportElision(cx: Lowering, span: Span, syntax: Lifetime['syntax'], count: number, elision: Elision): boolean {
  const { diagnostics } = cx;
  if (elision.kind === 'same' || (elision.kind === 'fresh' && !(elision.isImplHeader && syntax === 'hidden')))
    return false;
  if (elision.kind === 'undetermined') elision.missing.push(span);
  else if (elision.kind === 'fresh')
    diagnostics
      .error('E0726', span, 'implicit elided lifetime not allowed here')
      .primary(`expected ${countOf(count, 'lifetime parameter')}`)
      .help(`write \`<${Array(count).fill("'_").join(', ')}>\``);
  else if (elision.kind === 'missing' || syntax === 'hidden')
    diagnostics
      .error('E0106', span, `missing lifetime specifier${count > 1 ? 's' : ''}`)
      .primary(count > 1 ? `expected ${count} lifetime parameters` : 'expected named lifetime parameter')
      .help("declare a lifetime parameter, as in `<'a>`, and name it here");
  else if (syntax === 'ampersand')
    diagnostics
      .error('E0637', span, '`&` without an explicit lifetime name cannot be used here')
      .primary('explicit lifetime name needed here');
  else diagnostics.error('E0637', span, "`'_` cannot be used here").primary("`'_` is a reserved lifetime name");
  return true;
}
