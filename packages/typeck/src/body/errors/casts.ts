/** Reports casts that `as` cannot do. */
import type { FnCtxt } from '../context.js';
import type { DeferredCast } from '../expr/cast.js';

export type CastError = keyof typeof ERRORS;

export function reportInvalidCast(fcx: FnCtxt, { expr, source, target }: DeferredCast, problem: CastError): void {
  const { code, message, help }: Wording = ERRORS[problem];
  const span = problem === 'intToWide' || problem === 'unknownTargetPointer' ? expr.type.span : expr.span;
  const error = fcx.error(code, span, message(fcx.show(source), fcx.show(target)));
  if (help) error.help(help);
}

interface Wording {
  readonly code: string | null;
  readonly message: (source: string, target: string) => string;
  readonly help?: string;
}

const invalid = (source: string, target: string): string => `casting ${source} as ${target} is invalid`;

const ERRORS = {
  illegal: { code: 'E0606', message: invalid },
  needsDeref: { code: 'E0606', message: invalid, help: 'dereference the expression with `*`' },
  viaPointer: { code: 'E0606', message: invalid, help: 'cast through a raw pointer first' },
  viaThinPointer: { code: 'E0606', message: invalid, help: 'cast through a thin pointer first' },
  viaInt: { code: 'E0606', message: invalid, help: 'cast through an integer first' },
  viaUsize: { code: 'E0606', message: invalid, help: 'cast through `usize` first' },
  differingMetadata: { code: 'E0606', message: invalid, help: 'the pointers may have different metadata' },
  nonExhaustiveEnum: {
    code: 'E0606',
    message: invalid,
    help: 'the enum has a non-exhaustive variant, and is from another crate',
  },
  intToWide: { code: 'E0606', message: (source, target) => `cannot cast ${source} to the wide pointer ${target}` },
  thinToWide: {
    code: 'E0607',
    message: (source, target) => `cannot cast thin pointer ${source} to wide pointer ${target}`,
  },
  toBool: {
    code: 'E0054',
    message: (source) => `cannot cast ${source} as \`bool\``,
    help: 'compare with zero instead',
  },
  toChar: {
    code: 'E0604',
    message: (source) => `only \`u8\` can be cast as \`char\`, not ${source}`,
    help: 'try `char::from_u32` instead',
  },
  nonScalar: {
    code: 'E0605',
    message: (source, target) => `non-primitive cast: ${source} as ${target}`,
    help: '`as` converts only between primitive types, or coerces; consider `From`, `Into` or `parse`',
  },
  toUnsized: {
    code: 'E0620',
    message: (source, target) => `cast to unsized type: ${source} as ${target}`,
    help: 'cast to a reference or a box instead',
  },
  unknownSourcePointer: { code: 'E0641', message: () => 'cannot cast from a pointer of an unknown kind' },
  unknownTargetPointer: {
    code: 'E0641',
    message: () => 'cannot cast to a pointer of an unknown kind',
    help: 'write out the type that it points to',
  },
  addsAutoTrait: { code: 'E0804', message: () => 'cannot add an auto trait to a dyn bound via pointer cast' },
  enumWithDrop: {
    code: null,
    message: (source, target) => `cannot cast enum ${source} into integer ${target} because it implements \`Drop\``,
  },
} satisfies Record<string, Wording>;
