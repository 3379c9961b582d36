import { run } from '@whittle/testing';

/** Only a crate of the standard library has its stored MIR inlined. */
const LIBRARY = `
  #![rustc_standard_library]
  #[derive(Clone, Copy)]
  pub struct Large(pub [u64; 12]);
  #[inline(never)]
  fn spoil(mut value: Large) -> u64 { value.0[0] = 0; std::hint::black_box(&value).0[1] }
  pub fn two_names(value: Large) -> u64 { let other = value; spoil(other) + spoil(value) + other.0[0] }

  struct Guard;
  impl Drop for Guard { fn drop(&mut self) { println!("dropped"); } }
  fn pick<T: Copy>(items: &[T], index: usize) -> T { items[index] }
  pub fn guarded<T: Copy>(items: &[T]) -> T { let _guard = Guard; pick(items, 5) }

  fn even(n: u32) -> bool { n == 0 || odd(n - 1) }
  pub fn odd(n: u32) -> bool { n != 0 && even(n - 1) }`;

function outputOf(statements: string): string {
  return run(`fn main() { ${statements} }`, { libraries: { small: LIBRARY } }).stdout;
}

test('a callee cannot change a value that has another name', () => {
  expect(outputOf('println!("{}", small::two_names(small::Large([7; 12])));')).toBe('21\n');
});

test("a panic in an inlined callee runs its caller's cleanup", () => {
  expect(outputOf('small::guarded(&[1u8]);')).toBe('dropped\n');
});

test('functions that call each other are inlined only so far', () => {
  expect(outputOf('println!("{} {}", small::odd(7), small::odd(8));')).toBe('true false\n');
});
