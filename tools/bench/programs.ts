/** The programs that the benchmark compiles. Most take a size. */

export const hello = 'fn main() { println!("hello"); }\n';

/** Many impls under one type constructor, all specializing one blanket impl. */
export const impls = (count: number) => `#![feature(specialization)]
pub struct Wrap<T>(T);
pub trait Code { fn code() -> u32; }
impl<T> Code for T { default fn code() -> u32 { 0 } }
${times(count, (i) => `pub struct S${i};\nimpl Code for Wrap<S${i}> { fn code() -> u32 { ${i + 1} } }`)}
fn main() { println!("{} {}", <Wrap<S${count - 1}>>::code(), <Wrap<u8>>::code()); }
`;

/** Ordinary code: derives, matches, closures, iterators and a specialized trait in every module. */
export const modules = (count: number) => `#![feature(specialization)]
trait Weight { fn weight(&self) -> u64; }
impl<T> Weight for T { default fn weight(&self) -> u64 { 1 } }
impl<T> Weight for Vec<T> { default fn weight(&self) -> u64 { self.iter().map(|item| T::weight(item)).sum() } }
${times(
  count,
  (i) => `mod m${i} {
    use super::Weight;
    #[derive(Clone, Debug, PartialEq)]
    pub enum Event { Start(u32), Stop { code: u8, note: String }, Idle }
    impl Weight for Event {
        fn weight(&self) -> u64 {
            match self {
                Event::Start(n) if *n > ${i % 7} => u64::from(*n),
                Event::Start(_) | Event::Idle => ${i},
                Event::Stop { code, note } => *code as u64 + note.len() as u64,
            }
        }
    }
    pub fn run(seed: u32) -> u64 {
        let mut events: Vec<Event> = (0..seed).filter(|n| n % 2 == 0).map(Event::Start).collect();
        events.push(Event::Stop { code: ${i % 200}, note: format!("{:?}", events.first()) });
        if !events.contains(&Event::Idle) { events.push(Event::Idle); }
        events.clone().weight()
    }
}`,
)}
fn main() {
    let mut total = 0;
${times(count, (i) => `    total += m${i}::run(${5 + (i % 9)});`)}
    println!("{total}");
}
`;

/** A sieve, hashing, sorting, allocation and floating point, for the speed of compiled programs. */
export const kernels = `#![feature(specialization)]
use std::collections::HashMap;
trait Total { fn total(&self) -> u64; }
impl<T: Copy + Into<u64>> Total for [T] {
    default fn total(&self) -> u64 { self.iter().fold(0, |sum: u64, x| sum.wrapping_add((*x).into())) }
}
impl Total for [bool] { fn total(&self) -> u64 { self.iter().filter(|flag| **flag).count() as u64 } }
struct Tree(Option<Box<(Tree, Tree)>>);
fn grow(depth: u32) -> Tree { Tree(if depth == 0 { None } else { Some(Box::new((grow(depth - 1), grow(depth - 1)))) }) }
fn leaves(tree: &Tree) -> u32 { tree.0.as_ref().map_or(1, |pair| leaves(&pair.0) + leaves(&pair.1)) }
fn main() {
    let mut prime = vec![true; 20_000_000];
    for n in 2..prime.len() {
        if prime[n] { for multiple in (2 * n..prime.len()).step_by(n) { prime[multiple] = false; } }
    }
    println!("{}", prime[2..].total());
    let mut state = 1u64;
    let mut numbers: Vec<u32> = (0..2_000_000).map(|_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (state >> 40) as u32
    }).collect();
    let mut counts: HashMap<u32, u32> = HashMap::new();
    for n in &numbers { *counts.entry(n % 100_000).or_insert(0) += 1; }
    numbers.sort();
    println!("{} {} {}", counts.len(), numbers[1_000_000], numbers.total());
    println!("{}", (0..20).map(|_| leaves(&grow(17))).sum::<u32>());
    let area: f64 = (0..30_000_000).map(|i| (1.0 - (i as f64 / 3e7).powi(2)).sqrt()).sum();
    println!("{:.6}", area * 4.0 / 3e7);
}
`;

/** One function with a value to drop, a branch and a call that can panic on every line. */
export const longFunction = (count: number) => `fn main() {
    let mut total = std::env::args().count();
${times(count, (i) => `    let text${i} = total.to_string(); if text${i}.len() > ${i % 5} { total += ${i}; }`)}
    println!("{total}");
}
`;

export const longMatch = (count: number) => `fn pick(key: u32) -> u32 {
    match key {
${times(count, (i) => `        ${3 * i} => ${(i * 7919) % 10007},`)}
        _ => 0,
    }
}
fn main() { println!("{}", (0..${3 * count}).map(pick).sum::<u32>()); }
`;

export const longArray = (count: number) => `static TABLE: [u32; ${count}] = [
${times(count, (i) => `    ${(i * 7919) % 10007},`)}
];
fn main() { println!("{}", TABLE.iter().sum::<u32>()); }
`;

const ADAPTERS = ['map(|n| n + 1)', 'filter(|n| n % 7 != 0)', 'skip(1)', 'chain(0..2)', 'take(900)', 'peekable()'];

export const adapters = (count: number) => `fn main() {
    let total: u64 = (0..1000u64)
${times(count, (i) => `        .${ADAPTERS[i % ADAPTERS.length]}`)}
        .sum();
    println!("{total}");
}
`;

function times(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}
