//! Uses the parts of the standard library that small programs use most, so that they are in the first download.
#![allow(unused)]

use std::cell::{Cell, RefCell};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque};
use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::{Add, AddAssign, Deref, Index, Mul, Neg, Sub};
use std::rc::Rc;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Empty,
    Number(f64, String),
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{self:#?}")
    }
}

impl Error for Fault {}

impl Drop for Fault {
    fn drop(&mut self) {}
}

macro_rules! with_integers {
    ($($type:ty)*) => {$({
        let mut n: $type = "7".parse()?;
        n += n * 2 / 3 % 5 - (1 << n >> 7);
        n -= n & 1 | n ^ n;
        n *= n.pow(1).min(2).max(1);
        n /= n.checked_add(1).unwrap_or(<$type>::MAX).wrapping_mul(1).saturating_sub(0);
        let all: Vec<$type> = (0..n).chain(1..=n).rev().collect();
        println!("{n} {n:?} {n:x} {n:b} {all:?} {} {}", all.iter().sum::<$type>(), all.iter().product::<$type>());
        assert_eq!(n.to_string().len() > 0, n == n && n <= n);
    })*};
}

fn numbers() -> Result<(), Box<dyn Error>> {
    with_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
    let x: f64 = "2.5".parse()?;
    let mut y = -x.sqrt().abs().powi(2).floor().round().max(x).sin() * std::f64::consts::PI / 2.0 + 1.0 - x;
    y += [x].iter().sum::<f64>();
    println!("{y} {y:?} {y:>8.2} {} {:?} {}", 1.5f32, y.partial_cmp(&x), (-1i32).abs());
    Ok(())
}

fn text() {
    let mut s = String::from("a b");
    s.push('c');
    s.push_str(&format!("{:?}", s.to_uppercase().to_lowercase().replace("a", "b").repeat(2)));
    s += &String::new();
    let words: Vec<&str> = s.split(' ').chain(s.split_whitespace()).chain(s.lines()).map(str::trim).collect();
    let reversed: String = s.chars().rev().filter(|c| c.is_alphabetic() || c.is_ascii_digit()).collect();
    println!("{} {reversed} {:?} {:?}", words.join(","), s.find('b'), (s.as_bytes(), s.bytes().count(), 'a'));
    eprintln!("{}", s.contains("a") && s.starts_with("a") && s.ends_with('a') && !s.is_empty() && &s[..1] == "a");
    print!("{}", s.as_str().to_owned() + &"a".to_string() + std::any::type_name::<u8>());
}

fn sequences() {
    let mut v = vec![3, 1, 2];
    v.push(v[0]);
    v.extend(vec![0; 2]);
    v.insert(0, v.len() as i32);
    v.remove(0);
    v.retain(|&n| n > 0);
    v.sort();
    v.sort_by(|a, b| b.cmp(a));
    v.sort_by_key(|&n| Reverse(n));
    v.dedup();
    v.reverse();
    v.swap(0, 1);
    v.iter_mut().for_each(|n| *n += 1);
    println!("{:?}", (v.pop(), v.first(), v.last(), v.get(0), v.contains(&1), v[1..].to_vec(), v.windows(2).count()));
    for (index, (a, b)) in v.iter().cloned().zip(v.clone().into_iter().skip(1).take(9).step_by(1)).enumerate() {
        assert_ne!(a, b, "at {index}");
    }
    let n = v.iter().copied().filter_map(Some).flat_map(|n| [n]).take_while(|_| true).fold(0, |a, b| a + b);
    let found =
        (v.iter().any(|&m| m == n), v.iter().all(|_| true), v.iter().find(|_| true), v.iter().position(|_| true));
    dbg!(found, v.iter().min(), v.iter().max(), v.iter().peekable().peek(), v.is_empty(), Vec::<u8>::with_capacity(1));
}

fn collections() {
    let mut map = HashMap::new();
    map.insert(String::new(), 1);
    *map.entry("a".into()).or_insert(0) += 1;
    *map.entry("b".into()).or_default() += map.values().count() + map.keys().len() + map.iter().count();
    println!("{:?}", (map.get("a").copied(), map.contains_key("a"), map.remove("a"), map.len(), &map));
    let mut sorted: BTreeMap<_, _> = map.into_iter().collect();
    sorted.insert(String::new(), sorted.get("a").map_or(0, |n| *n));
    let mut set: HashSet<Point> = HashSet::new();
    let mut queue = VecDeque::new();
    let mut heap = BinaryHeap::new();
    queue.push_back(set.insert(Point::default()) && set.contains(&Point::default()));
    heap.push(queue.pop_front());
    println!("{sorted:?} {set:?} {queue:?} {:?} {:?}", heap.pop(), BTreeSet::from([1]));
}

fn wrappers() -> Option<()> {
    let shared = Rc::new(RefCell::new(Cell::new(1)));
    Rc::clone(&shared).borrow_mut().set(Rc::strong_count(&shared));
    let boxed: Box<dyn Fn(usize) -> Box<dyn Debug>> = Box::new(move |n| Box::new(n + shared.borrow().get()));
    let mut maybe = Some(boxed(std::mem::size_of::<u8>()));
    let result = maybe.as_ref().map(|_| 1).and_then(Some).ok_or(Fault::Empty).map_err(|fault| fault.to_string());
    println!("{:?}", (result.is_ok(), result.is_err(), result.clone().expect("ok"), result.ok()?, maybe.is_some()));
    drop(std::mem::replace(&mut maybe.take().unwrap(), Box::new(maybe.is_none())));
    match maybe {
        Some(_) if matches!(1, 2) => panic!("{}", 1),
        Some(_) if false => todo!(),
        Some(_) if false => unimplemented!(),
        Some(_) => unreachable!(),
        None => None,
    }
}

fn main() {
    numbers().unwrap();
    text();
    sequences();
    collections();
    wrappers().unwrap_or_else(|| println!());
}
