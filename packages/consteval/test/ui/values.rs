// Constants can loop, borrow, call and point to one another.
const fn sieve<const N: usize>() -> [bool; N] {
    let mut prime = [true; N];
    let mut n = 2;
    while n < N {
        let mut multiple = 2 * n;
        while multiple < N {
            prime[multiple] = false;
            multiple += n;
        }
        n += 1;
    }
    prime
}

const fn bump(counter: &mut u32) -> u32 {
    *counter += 1;
    *counter
}

struct Ring(u8, &'static Ring);
static FIRST: Ring = Ring(1, &SECOND);
static SECOND: Ring = Ring(2, &FIRST);

trait Width {
    const BYTES: usize;
    const BITS: usize = 8 * Self::BYTES;
}

impl<T> Width for T {
    const BYTES: usize = size_of::<T>();
}

#[derive(PartialEq, Clone, Copy)]
enum Level {
    Low = 1 << 2,
    High = <u16 as Width>::BITS as isize,
}

const PRIME: [bool; Level::High as usize] = sieve();
const BUMPED: u32 = bump(&mut 4);
const ACTIONS: &[(&str, fn(i32) -> i32)] = &[("abs", i32::abs), ("double", |x| 2 * x)];
const PATTERN: (Option<Level>, &[u8]) = (Some(Level::Low), b"ab");
const ONE_BITS: u32 = unsafe { std::mem::transmute::<[u8; 4], u32>(1f32.to_le_bytes()) };

fn main() {
    println!("{:?}", (2..PRIME.len()).filter(|n| PRIME[*n]).collect::<Vec<_>>());
    println!("{BUMPED} {} {ONE_BITS:x}", FIRST.1 .1 .1 .0);
    for (name, action) in ACTIONS {
        println!("{name} {}", action(-4));
    }
    println!("{} {}", matches!((Some(Level::Low), &b"ab"[..]), PATTERN), const { u128::MAX.ilog10() });
}
//> [2, 3, 5, 7, 11, 13]
//> 5 2 3f800000
//> abs 4
//> double -8
//> true 38
