/** Lowers literals. */
import type { Span } from '@whittle/diagnostics/internal';
import type { IntegerTypeName } from '@whittle/expand/internal';
import type { ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import type { Literal } from '../../schema/patterns.js';
import type { Lowering } from '../context.js';

/** Null for one with an error, which is reported. */
export function lowerLiteral(cx: Lowering, literal: ast.Literal, span: Span): Literal | null {
  switch (literal.kind) {
    case 'int':
      return literal as typeof literal & { readonly suffix: IntegerTypeName | null };
    case 'float': {
      const { value, suffix } = literal;
      if (suffix === null || suffix === 'f32' || suffix === 'f64') return { kind: 'float', value, suffix };
      requireFeature(cx, suffix === 'f16' ? 'f16' : 'f128', span, `the type \`${suffix}\` is unstable`);
      return null;
    }
    case 'byteStr':
      return { kind: 'byteStr', value: literal.bytes };
    case 'cStr':
      return { kind: 'cStr', value: [...literal.bytes, 0] };
    case 'malformed':
      cx.diagnostics.error(null, span, literal.fault);
      return null;
    case 'error':
      return null;
    default:
      return literal;
  }
}
