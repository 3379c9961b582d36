/** Tells which item starts at a token, and reads what all items share: attributes, visibility and `default`. */
import type { Attribute, Item, Visibility } from '../../ast/index.js';
import { joinAttributes, readInnerAttributes, readOuterAttributes } from '../attributes.js';
import type { Cursor } from '../../engine/cursor.js';
import { startsClosure } from '../expressions/closures.js';
import { isWordToken, startsPath, startsSignedLiteral } from '../first-sets.js';
import { noGenerics } from '../generics.js';
import { attempt, describe, firstTokenSpan, SyntaxFailure, type Grammar, type Reader } from '../../engine/reader.js';
import { skipItem } from '../recovery.js';
import { enumItem, structItem, unionItem } from './data.js';
import { fnItem, traitFnItem } from './functions.js';
import { macroCallItem, macroItem, macroRulesItem } from './macros.js';
import { externBlockItem, externCrateItem, moduleItem, useItem } from './modules.js';
import { implItem, traitItem } from './traits.js';
import { constItem, staticItem, typeAliasItem } from './values.js';
import { readVisibility } from './visibility.js';
import { compact } from '../../lists.js';

/** What holds an item. A block counts as a module. */
export type Container = 'module' | 'trait' | 'impl' | 'extern';

/** The production of an item leaves it to the caller to supply what was read before its keyword. */
export type ItemBuilder = (common: Pick<Item, 'attrs' | 'visibility' | 'span'>) => Item;

export interface ItemList {
  readonly attrs: readonly Attribute[];
  readonly items: readonly Item[];
}

/** Reads inner attributes and items up to the end of the file or the group, going on after errors. */
export function readItemList(input: Reader, container: Container): ItemList {
  input.descend();
  const attrs = readInnerAttributes(input);
  const items: Item[] = [];
  const readNext = () => readItem(input, readOuterAttributes(input), container);
  while (!input.is('end')) {
    const start = (input.at = input.at.detached());
    const item = attempt(input, readNext);
    if (item instanceof SyntaxFailure) {
      if (!(item instanceof StrayMember)) start.list.state.hasLostItems = true;
      input.at = skipItem(start, item.span);
    } else items.push(item);
  }
  return input.ascend({ attrs, items: compact(items) });
}

export function readItem(input: Reader, attrs: readonly Attribute[], container: Container): Item {
  if (input.is('$item') || input.is('$stmt')) {
    return input.within(input.at.kind, (inside) =>
      readItem(inside, joinAttributes(attrs, readOuterAttributes(inside)), container),
    );
  }
  const start = input.at;
  const visibility = readVisibility(input);
  const defaultKeyword = startsWithDefault(input.at) ? input.bump() : null;
  const production = productionAt(input.at, container) ?? (startsMacroCall(input.at) ? macroCallItem : null);
  if (!production) return failWithoutItem(input, attrs, visibility, container);
  const item = fitToPlace(input, input.take(production)({ attrs, visibility, span: input.spanFrom(start) }), container);
  if (!defaultKeyword) return item;
  if ('isDefault' in item) return { ...item, isDefault: true };
  input.error(defaultKeyword.span, 'this item cannot be `default`').note('only `fn`, `const`, `type` and `impl` can');
  return item;
}

/** Whether an item starts here. A macro call is not counted, since it can be a statement or an expression too. */
export function startsItem(cursor: Cursor): boolean {
  const { kind } = cursor;
  if (kind === 'pub' || kind === '$item') return true;
  if (kind === '$vis') return cursor.inside.kind !== 'end' || startsItem(cursor.next);
  return productionAt(startsWithDefault(cursor) ? cursor.next : cursor, 'module') !== null;
}

export function startsMacroCall(cursor: Cursor): boolean {
  if (!startsPath(cursor) || startsMacroRules(cursor)) return false;
  let at = cursor.kind === '::' ? cursor.next : cursor;
  while (at.next.kind === '::') at = at.next.next;
  return at.next.kind === '!' && startsPath(at);
}

function productionAt(cursor: Cursor, container: Container): Grammar<ItemBuilder> | null {
  if (!isWordToken(cursor)) return null;
  if (startsFunction(cursor)) return container === 'trait' ? traitFnItem : fnItem;
  const isQualified = cursor.kind === 'unsafe' || (cursor.isWord('safe') && cursor.next.kind === 'static');
  const at = isQualified ? cursor.next : cursor;
  switch (at.kind) {
    case 'impl':
      return implItem;
    case 'trait':
      return traitItem;
    case 'mod':
      return moduleItem;
    case 'extern':
      return at.next.kind === 'crate' ? externCrateItem : externBlockItem;
    case 'static':
      return startsClosure(at) ? null : staticItem;
  }
  if (at.isWord('auto') && at.next.kind === 'trait') return traitItem;
  switch (cursor.kind) {
    case 'use':
      return useItem;
    case 'struct':
      return structItem;
    case 'enum':
      return enumItem;
    case 'type':
      return typeAliasItem;
    case 'macro':
      return macroItem;
    case 'const':
      if (cursor.next.kind === 'trait' || (cursor.next.kind === 'unsafe' && cursor.next.next.kind === 'trait'))
        return traitItem;
      return cursor.next.kind === '{' || cursor.next.kind === '$block' || startsClosure(cursor) ? null : constItem;
  }
  if (cursor.isWord('union') && cursor.next.kind === 'name') return unionItem;
  return startsMacroRules(cursor) ? macroRulesItem : null;
}

/** Qualifiers count in any order here, so that the function's production can say what is wrong with theirs. */
function startsFunction(cursor: Cursor): boolean {
  let at = cursor;
  for (let qualifiers = 0; qualifiers < 6; qualifiers++) {
    if (at.kind === 'extern') at = startsSignedLiteral(at.next) ? at.next.next : at.next;
    else if (at.kind === 'const' || at.kind === 'unsafe' || at.isWord('async') || at.isWord('safe')) at = at.next;
    else break;
  }
  return at.kind === 'fn';
}

function startsWithDefault(cursor: Cursor): boolean {
  return cursor.isWord('default') && isWordToken(cursor.next) && cursor.next.kind !== 'as';
}

function startsMacroRules(cursor: Cursor): boolean {
  return cursor.isWord('macro_rules') && cursor.next.kind === '!' && isWordToken(cursor.next.next);
}

const MEMBER_KINDS: Readonly<Record<Exclude<Container, 'module'>, readonly Item['kind'][]>> = {
  trait: ['fn', 'const', 'typeAlias', 'macro'],
  impl: ['fn', 'const', 'typeAlias', 'macro'],
  extern: ['fn', 'static', 'typeAlias', 'macro'],
};

function fitToPlace(input: Reader, item: Item, container: Container): Item {
  if (item.kind === 'static' && (container === 'trait' || container === 'impl')) {
    const { attrs, visibility, span, name, type, value } = item;
    input.error(span, 'associated `static` items are not allowed').help('use `const`');
    return {
      kind: 'const',
      attrs,
      visibility,
      span,
      isDefault: false,
      name,
      generics: noGenerics(input.at),
      type,
      value,
    };
  }
  if (container !== 'module' && !MEMBER_KINDS[container].includes(item.kind)) {
    const place = container === 'extern' ? '`extern` blocks' : '`trait`s or `impl`s';
    input.fail(item.span, `this kind of item is not supported in ${place}`, null, 'move it out to a module');
  }
  const isMacro = item.kind === 'macro' || (item.kind === 'macroDefinition' && item.syntax === 'macroRules');
  if (isMacro && item.visibility.kind !== 'inherited') {
    input.error(
      item.visibility.span,
      `can't qualify ${item.kind === 'macro' ? 'macro' : 'macro_rules'} invocation with \`pub\``,
    );
  }
  return item;
}

/** Tokens in a trait, an impl or an `extern` block that start no item, so that nothing was lost by skipping them. */
class StrayMember extends SyntaxFailure {}

const FOREIGN_KEYWORDS: Readonly<Record<string, string>> = {
  def: 'fn',
  fun: 'fn',
  func: 'fn',
  function: 'fn',
  class: 'struct',
  interface: 'trait',
  import: 'use',
  public: 'pub',
  let: 'const',
};

function failWithoutItem(
  input: Reader,
  attrs: readonly Attribute[],
  visibility: Visibility,
  container: Container,
): never {
  const { at } = input;
  const meant = Object.hasOwn(FOREIGN_KEYWORDS, at.text) ? `write \`${FOREIGN_KEYWORDS[at.text]}\` here` : null;
  if (startsPath(at) && !meant) {
    input.bump();
    if (container !== 'module') input.fail(at.span, 'missing `fn`, `type`, or `const` for item declaration');
    if (visibility.kind === 'inherited') input.unexpected('`!`', '`::`');
  }
  if (visibility.kind !== 'inherited') input.fail(visibility.span, 'visibility is not followed by an item');
  const last = attrs.at(-1);
  if (last?.args.kind === 'docComment' && container !== 'module') {
    input.fail(last.span, "found a documentation comment that doesn't document anything", 'E0584');
  }
  if (last)
    input.fail(last.span, `expected item after ${last.args.kind === 'docComment' ? 'doc comment' : 'attributes'}`);
  const isMisordered = at.kind === 'pub' && at.treesBefore(1).at(0)?.kind === 'ident';
  const help = at.kind === ';' ? 'remove this semicolon' : isMisordered ? 'the visibility comes first' : meant;
  const report = input.error(firstTokenSpan(at), `expected item, found ${describe(at)}`);
  if (help) report.help(help);
  throw container === 'module' || meant ? new SyntaxFailure(at.span) : new StrayMember(at.span);
}
