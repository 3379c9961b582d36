/** The ways into the grammar: a whole file, the output of a macro, or the arguments of a built-in one. */
import { makeSpan, type SourceFile, type Span } from '@whittle/diagnostics/internal';
import type { Expr, File, Item, Pattern, Statement, TokenTree, Type } from './ast/index.js';
import { readOuterAttributes } from './grammar/attributes.js';
import { startOfTape, startOfTrees, type Cursor } from './engine/cursor.js';
import { readExpr } from './grammar/expressions/operators.js';
import { readItem, readItemList, type Container } from './grammar/items/item.js';
import { readPattern } from './grammar/patterns.js';
import { attempt, describe, firstTokenSpan, Reader, SyntaxFailure } from './engine/reader.js';
import { readStatement } from './grammar/statements.js';
import { readType } from './grammar/types.js';
import { scanTape } from './scanner/token-trees.js';
import type { ParseSession } from './session.js';

/** What a macro call stands for, by the place it is called in. */
export interface Fragments {
  readonly items: readonly Item[];
  readonly traitItems: readonly Item[];
  readonly implItems: readonly Item[];
  readonly foreignItems: readonly Item[];
  readonly statements: readonly Statement[];
  readonly expr: Expr;
  readonly pattern: Pattern;
  readonly type: Type;
}

export type FragmentKind = keyof Fragments;

/** Parses a file, which the caller has added to the source map. Syntax errors are reported, never thrown. */
export function parseFile(session: ParseSession, file: SourceFile): File {
  const span = makeSpan(file.id, 0, file.text.length);
  const tape = scanTape(session, file);
  const parsed =
    tape &&
    readFrom(startOfTape(session, tape, span), (input): File => {
      const { attrs, items } = readItemList(input, 'module');
      return { attrs, items, isRecovered: input.at.list.state.hasLostItems, span };
    });
  return parsed ?? { attrs: [], items: [], isRecovered: true, span };
}

/** Parses all of `trees`, the output of the macro call at `callSite`. It is null after an error, which is reported. */
export function parseFragment<K extends FragmentKind>(
  session: ParseSession,
  kind: K,
  trees: readonly TokenTree[],
  callSite: Span,
): Fragments[K] | null {
  return readTrees(session, trees, callSite, (input) => {
    const fragment = FRAGMENT_READERS[kind](input);
    if (!input.is('end')) {
      input
        .error(firstTokenSpan(input.at), `macro expansion ignores ${describe(input.at)} and any tokens following`)
        .label(callSite, 'caused by the macro expansion here');
    }
    return input.at.list.state.hasLostItems ? null : fragment;
  });
}

/** Runs `read` over `trees`, which lie at `span`. It is null after a syntax error, which is reported. */
export function readTrees<T>(
  session: ParseSession,
  trees: readonly TokenTree[],
  span: Span,
  read: (input: Reader) => T,
): T | null {
  return readFrom(startOfTrees(session, trees, span), read);
}

function readFrom<T>(start: Cursor, read: (input: Reader) => T): T | null {
  const result = attempt(new Reader(start), read);
  return result instanceof SyntaxFailure ? null : result;
}

const FRAGMENT_READERS: { readonly [K in FragmentKind]: (input: Reader) => Fragments[K] } = {
  items: (input) => readItems(input, 'module'),
  traitItems: (input) => readItems(input, 'trait'),
  implItems: (input) => readItems(input, 'impl'),
  foreignItems: (input) => readItems(input, 'extern'),
  statements: (input) => readAll(input, readStatement),
  expr(input) {
    const expr = readExpr(input);
    if (input.is(';') && input.at.next.kind === 'end') {
      const { span, list } = input.bump();
      const { diagnostics } = list.state.session;
      if (diagnostics.sourceMap.isLocal(span)) {
        diagnostics.lint(
          'semicolon_in_expressions_from_macros',
          span,
          'trailing semicolon in macro used in expression position',
        );
      }
    }
    return expr;
  },
  pattern: (input) => readPattern(input),
  type: (input) => readType(input),
};

function readItems(input: Reader, container: Container): readonly Item[] {
  if (input.is('{')) {
    input.fail(input.at.span, 'this macro expands to an expression, not to items', null, 'call it inside a function');
  }
  return readAll(input, () => readItem(input, readOuterAttributes(input), container));
}

function readAll<T>(input: Reader, read: (input: Reader) => T): readonly T[] {
  const nodes: T[] = [];
  while (!input.is('end')) nodes.push(read(input));
  return nodes;
}
