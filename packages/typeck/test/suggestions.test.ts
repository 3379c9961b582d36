import { check } from '@whittle/testing';

/** The notes and help lines of the one error in a function with this body. */
function adviceFor(body: string): string {
  const source = `#![allow(warnings)] fn main() {} fn example(text: &str, list: Vec<u8>) -> Result<(), ()> { ${body} }`;
  const errors = check(source).diagnostics.filter(({ level, spans }) => level === 'error' && spans.length > 0);
  expect(errors).toHaveLength(1);
  return errors[0].children.map(({ message }) => message).join('\n');
}

test.each([
  ['let owned: String = text; Ok(())', 'conversion method'],
  ['let borrowed: &Vec<u8> = list; Ok(())', 'borrowing here'],
  ['let byte: u8 = &1; Ok(())', 'removing the borrow'],
  ['let wide: u32 = list[0]; Ok(())', 'you can convert `u8` to `u32`'],
  ['let maybe: Option<u8> = 1; Ok(())', 'wrapping the expression in `Some`'],
  ['let bytes: Vec<u8> = text.bytes(); Ok(())', 'gathering the items'],
  ['Ok(());', 'remove this semicolon'],
  ['drop(list);', 'adding `Ok(())`'],
  ['if true { Err(()) } Ok(())', 'meant to return this value'],
  ['list.length(); Ok(())', 'a method `len`'],
  ['list.map(drop); Ok(())', 'is not an iterator'],
  ['std::io::stdout().flush(); Ok(())', 'use std::io::Write;'],
  ['list.first().pow(2); Ok(())', 'exists on the `&u8` inside'],
])('%s', (body, advice) => {
  expect(adviceFor(body)).toContain(advice);
});

test('a value that cannot be printed gets no note about what the macro calls', () => {
  expect(adviceFor('println!("{}", list); Ok(())')).not.toContain('required by a bound');
});
