import { parse } from '../src/index.js';
import { errorsIn, parseExpr, reprint } from './check.js';

test.each([
  ['0xff_u8', { kind: 'int', value: '255', suffix: 'u8' }],
  ['0x1f32', { kind: 'int', value: '7986', suffix: null }],
  ['340282366920938463463374607431768211455', { kind: 'int', value: (2n ** 128n - 1n).toString() }],
  ['1_0.5e-3f32', { kind: 'float', value: '10.5e-3', suffix: 'f32' }],
  ['1f64', { kind: 'float', value: '1', suffix: 'f64' }],
  ["'\\u{1F980}'", { kind: 'char', value: 0x1f980 }],
  ["b'\\xff'", { kind: 'byte', value: 255 }],
  ['"a\\\n   b\\x41\r\n"', { kind: 'str', value: 'abA\n' }],
  ['r##"a"#\\n"##', { kind: 'str', value: 'a"#\\n' }],
  ['br"\\0"', { kind: 'byteStr', bytes: [92, 48] }],
  ['c"é\\xe9"', { kind: 'cStr', bytes: [0xc3, 0xa9, 0xe9] }],
  ['1u7', { kind: 'malformed', text: '1u7', fault: 'invalid width `7` for integer literal' }],
  ['340282366920938463463374607431768211456', { kind: 'malformed', fault: 'integer literal is too large' }],
])('reads the literal %s', (source, literal) => {
  expect(parseExpr(source)).toMatchObject({ literal });
});

test.each([
  ['0b12', 'invalid digit for a base 2 literal'],
  ['0x', 'no valid digits found for number'],
  ['1e', 'expected at least one digit in exponent'],
  ["'ab'", 'character literal may only contain one codepoint'],
  ['"\\q"', 'unknown character escape: `q`'],
  ['"\\u{d800}"', 'invalid unicode character escape'],
  ['b"é"', 'non-ASCII character in byte string literal'],
  ['c"\\0"', 'null characters in C string literals are not supported'],
  ['"a', 'unterminated double quote string'],
  ['/* /* */', 'unterminated block comment'],
])('refuses %s', (source, message) => {
  expect(errorsIn(`const X: T = ${source};`)).toEqual([`1: ${message}`]);
});

test('a byte-order mark and a shebang are skipped, but an inner attribute is not', () => {
  expect(reprint('\uFEFF#!/usr/bin/env whittle\nfn f() {}')).toBe('fn f() {}');
  expect(reprint('#! /* a */ [no_std]')).toBe('#![no_std]');
});

test('names are put in normal form', () => {
  expect(reprint('fn cafe\u0301() {}')).toBe('fn caf\u00e9() {}');
});

test('only some comments are documentation', () => {
  expect(reprint('//! a\n//// b\n/**/ /*** c */ /// d\nfn f() {}')).toBe('//! a /// d fn f() {}');
});

test.each([
  ['fn f() { g(\u201chi\u201d); }', 'a curly double quote'],
  ['fn\u00a0f() {}', 'a no-break space'],
  ['fn f() { 1 \u2013 2; }', 'a typographic dash'],
  ['```rust\nfn f() {}', 'a Markdown code fence'],
  ['<<<<<<< ours\nfn f() {}\n=======\n>>>>>>> theirs', 'finish the merge'],
])('says what is wrong with pasted text: %s', (source, explanation) => {
  expect(parse(source).diagnostics.map(({ rendered }) => rendered)).toEqual([expect.stringContaining(explanation)]);
});

test('an unclosed delimiter is traced by indentation', () => {
  const [{ message, spans }] = parse('fn f() {\n    if a {\n        b();\n}\n').diagnostics;
  expect(message).toBe('this file contains an unclosed delimiter');
  expect(spans).toContainEqual(
    expect.objectContaining({ line_start: 2, label: expect.stringContaining('properly closed') }),
  );
});
