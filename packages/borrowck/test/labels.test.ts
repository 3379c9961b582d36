import { check } from '@whittle/testing';

/** The labels of the one error in `source`, each after its line. */
function labelsOf(source: string): string[] {
  const errors = check(source).diagnostics.filter(({ level }) => level === 'error');
  expect(errors).toHaveLength(1);
  return errors[0].spans.map((span) => `${span.line_start}: ${span.label}`).sort();
}

test('a conflict names the borrow, the access and the later use', () => {
  const source = `fn main() {
    let mut list = vec![1];
    let first = &list[0];
    list.push(2);
    assert!(*first > 0);
  }`;
  expect(labelsOf(source)).toEqual([
    '3: immutable borrow occurs here',
    '4: mutable borrow occurs here',
    '5: immutable borrow later used here',
  ]);
});

test('a borrow that only a destructor needs says so', () => {
  const source = `struct Guard<'a>(&'a u8);
  impl Drop for Guard<'_> { fn drop(&mut self) {} }
  fn main() {
    let mut value = 1;
    let guard = Guard(&value);
    value = 2;
  }`;
  expect(labelsOf(source)).toContain('7: borrow might be used here, when `guard` is dropped and runs its destructor');
});

test('a move in a loop points at the earlier round', () => {
  const source = `fn main() {
    let text = String::new();
    for _ in 0..2 {
      assert!(text.is_empty());
      drop(text);
    }
  }`;
  expect(labelsOf(source)).toContain('5: value moved here, in previous iteration of loop');
});

test('lifetimes without names are numbered', () => {
  const source = `fn keep(
    list: &mut Vec<&u8>,
    item: &u8,
  ) { list.push(item) }
  fn main() {}`;
  expect(labelsOf(source)).toEqual([
    "2: let's call the lifetime of this reference `'2`",
    "3: let's call the lifetime of this reference `'1`",
    "4: argument requires that `'1` must outlive `'2`",
  ]);
});
