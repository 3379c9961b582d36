/** Expands `format_args!` to a template of bytes and an array of slots, as `core::fmt::rt` lays them out. */
import { readExpr, type Expr } from '@whittle/parser/internal';
import { evaluateString, type Invocation } from '../arguments.js';
import type { Builder } from '../builder.js';
import { FormatArguments } from './arguments.js';
import { foldLiterals } from './fold.js';
import { parseTemplate, TemplateFault, type ArgumentUse, type Piece, type Placeholder } from './template.js';

const PLAIN_PLACEHOLDER = 0xff;
const FULL_PLACEHOLDER = 0xfe;

const FLAGS = {
  '+': 0x001,
  '-': 0x002,
  alternate: 0x004,
  zeroPadded: 0x008,
  'x?': 0x010,
  'X?': 0x020,
  '<': 0x040,
  '^': 0x080,
  '>': 0x0c0,
  hasWidth: 0x100,
  hasPrecision: 0x200,
  widthInSlot: 0x400,
  precisionInSlot: 0x800,
} as const;

/** The function of `fmt::rt::Argument` for each style. */
const CONSTRUCTORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '': 'display',
    '?': 'debug',
    'x?': 'debug',
    'X?': 'debug',
    x: 'lower_hex',
    X: 'upper_hex',
    o: 'octal',
    b: 'binary',
    e: 'lower_exp',
    E: 'upper_exp',
    p: 'pointer',
  }),
);

/** One argument, used in one way. */
interface Slot {
  readonly argument: number;
  readonly constructor: string;
}

export function expandFormatArgs(invocation: Invocation): Expr | null {
  const { input, name, call, build } = invocation;
  if (input.is('end')) input.fail(call.span, 'requires at least a format string argument');
  const written = readExpr(input);
  const format = evaluateString(invocation, written, 'format argument must be a string literal', 'start with `"{}", `');
  if (!format) return null;
  const args = new FormatArguments(invocation, format, written.kind === 'literal');
  const placed = readPieces(invocation, args, format.value);
  const allSlots = assignSlots(invocation, args, placed);
  const usesAll = args.checkUses();
  // Folding must not decide whether a constant may panic with a message.
  const pieces = name === 'const_format_args' ? placed : foldLiterals(placed, args);
  const slots = pieces === placed ? allSlots : assignSlots(invocation, args, pieces);

  const numbers = new Map(slots.map((slot, index) => [keyOf(slot), index]));
  const slotOf = (use: ArgumentUse, constructor: string) =>
    numbers.get(keyOf({ argument: args.resolve(use), constructor })) ?? 0;
  const encoder = new TextEncoder();
  const bytes = pieces.flatMap((piece) =>
    typeof piece === 'string' ? Array.from(encoder.encode(piece)) : encodePlaceholder(piece, slotOf),
  );
  if (name === 'format_args_nl') bytes.push(10);
  return build.struct(build.libraryPath('fmt::Arguments'), [
    [build.ident('__template'), build.literal({ kind: 'byteStr', bytes })],
    [build.ident('__slots'), build.borrow(buildSlots(build, slots, args.values, usesAll))],
  ]);
}

function readPieces({ input }: Invocation, args: FormatArguments, text: string): readonly Piece[] {
  try {
    return parseTemplate(text);
  } catch (error) {
    if (!(error instanceof TemplateFault)) throw error;
    return input.fail(args.spanOf(error.range), error.message, null, error.help);
  }
}

/** The slots in the order of their arguments, which is the order that those are evaluated in. */
function assignSlots({ input }: Invocation, args: FormatArguments, pieces: readonly Piece[]): readonly Slot[] {
  const slots = new Map<string, Slot>();
  const add = (use: ArgumentUse | number | null, constructor: string) => {
    const slot = use !== null && typeof use === 'object' && { argument: args.resolve(use), constructor };
    if (slot) slots.set(keyOf(slot), slot);
  };
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    const help = 'the styles are `?`, `x?`, `X?`, `x`, `X`, `o`, `b`, `e`, `E` and `p`';
    add(
      piece.argument,
      CONSTRUCTORS.get(piece.style) ??
        input.fail(args.spanOf(piece), `unknown format trait \`${piece.style}\``, null, help),
    );
    add(piece.precision, 'count');
    add(piece.width, 'count');
  }
  return [...slots.values()].sort((a, b) => a.argument - b.argument);
}

function keyOf({ argument, constructor }: Slot): string {
  return `${argument} ${constructor}`;
}

function encodePlaceholder(
  placeholder: Placeholder,
  slotOf: (use: ArgumentUse, constructor: string) => number,
): number[] {
  const { argument, style, fill, align, sign, width, precision } = placeholder;
  const slot = slotOf(argument, CONSTRUCTORS.get(style) ?? '');
  let flags =
    (sign ? FLAGS[sign] : 0) | (align ? FLAGS[align] : 0) | (style === 'x?' || style === 'X?' ? FLAGS[style] : 0);
  if (placeholder.isAlternate) flags |= FLAGS.alternate;
  if (placeholder.isZeroPadded) flags |= FLAGS.zeroPadded;
  if (width !== null) flags |= FLAGS.hasWidth | (typeof width === 'number' ? 0 : FLAGS.widthInSlot);
  if (precision !== null) flags |= FLAGS.hasPrecision | (typeof precision === 'number' ? 0 : FLAGS.precisionInSlot);
  if (flags === 0 && slot <= 0xff) return [PLAIN_PLACEHOLDER, slot];
  const counts = [width, precision].map((count) =>
    count === null || typeof count === 'number' ? (count ?? 0) : slotOf(count, 'count'),
  );
  const fields = [
    [slot, 2],
    [fill?.codePointAt(0) ?? 32, 3],
    [flags, 2],
    [counts[0], 2],
    [counts[1], 2],
  ];
  return [
    FULL_PLACEHOLDER,
    ...fields.flatMap(([value, size]) => Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 0xff)),
  ];
}

/** An argument with several slots must still be evaluated once, and an unused one checked, so then all are borrowed into a tuple first. */
function buildSlots(build: Builder, slots: readonly Slot[], values: readonly Expr[], usesAll: boolean): Expr {
  const borrowed = values.map((value) => build.at(value.span).borrow(value));
  const isOneToOne =
    usesAll && slots.every((slot, index) => index === 0 || slots[index - 1].argument !== slot.argument);
  const array = build.array(
    slots.map(({ argument, constructor }) => {
      const here = build.at(values[argument].span);
      const reference = isOneToOne
        ? borrowed[argument]
        : here.field(here.variable('__arguments'), here.ident(String(argument)));
      return here.call(`fmt::rt::Argument::${constructor}`, reference);
    }),
  );
  return isOneToOne ? array : build.match(build.tuple(borrowed), [[build.binding('__arguments'), array]]);
}
