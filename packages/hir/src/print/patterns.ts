/** Prints patterns and literals. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { Literal, Pattern } from '../schema/patterns.js';
import { tupleOf, type Printer } from './printer.js';
import { printQPath } from './types.js';

export function printPattern(printer: Printer, pattern: Pattern): string {
  const print = (inner: Pattern) =>
    inner.kind === 'or' ? `(${printPattern(printer, inner)})` : printPattern(printer, inner);
  const withRest = (elements: readonly Pattern[], restIndex: number | null) =>
    restIndex === null ? elements.map(print) : elements.map(print).toSpliced(restIndex, 0, '..');
  switch (pattern.kind) {
    case 'wild':
      return '_';
    case 'binding': {
      const mode = (pattern.mutable ? 'mut ' : '') + { no: '', shared: 'ref ', mutable: 'ref mut ' }[pattern.byRef];
      return mode + pattern.name.name + (pattern.subpattern ? ` @ ${print(pattern.subpattern)}` : '');
    }
    case 'literal':
      return (pattern.negated ? '-' : '') + printLiteral(pattern.literal);
    case 'path':
      return printQPath(printer, pattern.path, '::');
    case 'range':
      return `${pattern.start ? print(pattern.start) : ''}${pattern.inclusive ? '..=' : '..'}${pattern.end ? print(pattern.end) : ''}`;
    case 'struct': {
      const fields = pattern.fields.map(
        (field) => (field.isShorthand ? '' : `${field.name.name}: `) + print(field.pattern),
      );
      const inside = [...fields, ...(pattern.hasRest ? ['..'] : [])].join(', ');
      return `${printQPath(printer, pattern.path, '::')} {${inside && ` ${inside} `}}`;
    }
    case 'tupleStruct':
      return `${printQPath(printer, pattern.path, '::')}(${withRest(pattern.elements, pattern.restIndex).join(', ')})`;
    case 'tuple':
      return tupleOf(withRest(pattern.elements, pattern.restIndex));
    case 'slice': {
      const rest = pattern.rest ? [print(pattern.rest).replace(/_$/, '..')] : [];
      return `[${[...pattern.before.map(print), ...rest, ...pattern.after.map(print)].join(', ')}]`;
    }
    case 'ref':
      return `&${pattern.mutable ? 'mut ' : ''}${print(pattern.pattern)}`;
    case 'box':
      return `box ${print(pattern.pattern)}`;
    case 'or':
      return pattern.alternatives.map(print).join(' | ');
    case 'error':
      return '{error}';
    default:
      return unreachable(pattern);
  }
}

export function printLiteral(literal: Literal): string {
  switch (literal.kind) {
    case 'int':
    case 'float':
      return literal.value + (literal.suffix ?? '');
    case 'bool':
      return String(literal.value);
    case 'char':
      return `'${escapeText(String.fromCodePoint(literal.value), "'")}'`;
    case 'byte':
      return `b'${escapeBytes([literal.value], "'")}'`;
    case 'str':
      return `"${escapeText(literal.value, '"')}"`;
    case 'byteStr':
      return `b"${escapeBytes(literal.value, '"')}"`;
    case 'cStr':
      return `c"${escapeBytes(literal.value.slice(0, -1), '"')}"`;
    default:
      return unreachable(literal);
  }
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function escapeText(text: string, quote: string): string {
  const escaped = text.replace(/[\\\p{C}]/gu, (char) => ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`);
  return escaped.replaceAll(quote, `\\${quote}`);
}

function escapeBytes(bytes: readonly number[], quote: string): string {
  const isPlain = (byte: number) => (byte >= 0x20 && byte < 0x7f) || byte === 0x0a;
  return bytes
    .map((byte) =>
      isPlain(byte) ? escapeText(String.fromCharCode(byte), quote) : `\\x${byte.toString(16).padStart(2, '0')}`,
    )
    .join('');
}
