/** Generic parameters and where-clauses. */
import { endOf, type Span } from '@whittle/diagnostics/internal';
import { kright, seq } from 'typescript-parsec';
import type { Attribute, GenericParam, Generics, WherePredicate } from '../ast/index.js';
import { readOuterAttributes } from './attributes.js';
import { bounds, readBounds, readLifetimeBounds } from './bounds.js';
import { after, dispatch, expected, node, production, reading, required, token } from '../engine/combinators.js';
import type { Cursor } from '../engine/cursor.js';
import { startsType } from './first-sets.js';
import { readConstArgument } from './paths.js';
import type { Grammar, Reader } from '../engine/reader.js';
import { lifetime, name, readLifetime } from './terminals.js';
import { readType, type } from './types.js';
import { compact, NONE } from '../lists.js';

export interface WhereClause {
  readonly predicates: readonly WherePredicate[];
  readonly span: Span;
}

/** The parameters in angle brackets, if there are any, with no where-clause yet. */
export const genericParams = reading(readGenerics);
export const whereClause = reading(readWhereClause);

export function readGenerics(input: Reader): Generics {
  const start = input.at;
  if (start.kind !== '<') return noGenerics(start);
  return { params: readParams(input), predicates: NONE, span: input.spanFrom(start), whereSpan: null };
}

export function noGenerics(at: Cursor): Generics {
  return { params: NONE, predicates: NONE, span: endOf(at.previousSpan), whereSpan: null };
}

export function withWhereClause(generics: Generics, clause: WhereClause | null): Generics {
  if (!clause) return generics;
  const predicates = [...generics.predicates, ...clause.predicates];
  return { params: generics.params, predicates, span: generics.span, whereSpan: clause.span };
}

/** Reads `for<'a>`, if it is there. */
export function readBinder(input: Reader): readonly GenericParam[] | null {
  return input.eat('for') ? readParams(input) : null;
}

export function readWhereClause(input: Reader): WhereClause | null {
  const start = input.at;
  if (!input.eat('where')) return null;
  if (startsGenericParams(input.at)) {
    input.fail(input.at.span, 'generic parameters on `where` clauses are reserved for future use');
  }
  const predicates: WherePredicate[] = [];
  while (startsType(input.at)) {
    predicates.push(readPredicate(input));
    if (!input.eat(',')) break;
  }
  return { predicates, span: input.spanFrom(start) };
}

/** Tells `impl<T> Trait` from `impl <T as Trait>::Type`. */
export function startsGenericParams(cursor: Cursor): boolean {
  if (cursor.kind !== '<') return false;
  const { kind, next } = cursor.next;
  if (kind === '#' || kind === '>' || kind === 'const' || kind === 'outerDoc') return true;
  return (kind === 'name' || kind === 'lifetime') && ['>', ',', ':', '='].includes(next.kind);
}

type ParamBuilder = (attrs: readonly Attribute[]) => GenericParam;

const genericParam: Grammar<ParamBuilder> = production(() => {
  const constParam = seq(name, kright(required(':'), type), after('=', reading(readConstArgument)));
  return dispatch<ParamBuilder>(
    {
      lifetime: node(seq(lifetime, after(':', reading(readLifetimeBounds))), ([name, bounds], span) => (attrs) => ({
        kind: 'lifetime',
        attrs,
        name,
        bounds: bounds ?? [],
        span,
      })),
      name: node(seq(name, after(':', bounds), after('=', type)), ([name, bounds, fallback], span) => (attrs) => ({
        kind: 'type',
        attrs,
        name,
        bounds: bounds ?? [],
        default: fallback,
        span,
      })),
      const: node(kright(token('const'), constParam), ([name, type, fallback], span) => (attrs) => ({
        kind: 'const',
        attrs,
        name,
        type,
        default: fallback,
        span,
      })),
    },
    expected('`>`', '`const`', 'identifier', 'lifetime'),
  );
});

function readParams(input: Reader): readonly GenericParam[] {
  const params: GenericParam[] = [];
  if (!input.eatStart('<')) input.unexpected('`<`');
  input.descend();
  while (!input.eatStart('>')) {
    const attrs = readOuterAttributes(input);
    if (attrs.length > 0 && input.at.kind[0] === '>') input.fail(attrs[0].span, 'attribute without generic parameters');
    params.push(input.take(genericParam)(attrs));
    if (!input.eat(',') && input.at.kind[0] !== '>') input.unexpected('`,`', '`>`');
  }
  return input.ascend(compact(params));
}

function readPredicate(input: Reader): WherePredicate {
  const start = input.at;
  if (start.kind === 'lifetime' && start.next.kind !== '+') {
    const lifetime = readLifetime(input);
    input.expect(':');
    return { kind: 'lifetime', lifetime, bounds: readLifetimeBounds(input), span: input.spanFrom(start) };
  }
  const binder = readBinder(input) ?? [];
  const type = readType(input);
  if (input.eat('=') || input.eat('==')) {
    return { kind: 'equality', left: type, right: readType(input), span: input.spanFrom(start) };
  }
  input.expect(':');
  return { kind: 'bound', binder, type, bounds: readBounds(input), span: input.spanFrom(start) };
}
