//! The collections, each driven at random beside a plain vector that models it.

mod support;

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasherDefault, Hasher};

use support::{panic_message, Counted, Random};

const KEYS: usize = 600;

fn present(model: &[Option<usize>]) -> Vec<(usize, usize)> {
    model.iter().enumerate().filter_map(|(key, value)| Some((key, (*value)?))).collect()
}

#[test]
fn a_btree_map_grows_and_shrinks_through_several_levels() {
    let (mut random, alive) = (Random::new(), Cell::new(0));
    let (mut map, mut model) = (BTreeMap::new(), vec![None; KEYS]);
    for step in 0..20_000 {
        let key = random.below(KEYS);
        if random.below(10) < if step / 2500 % 2 == 0 { 8 } else { 1 } {
            assert_eq!(map.insert(key, Counted::new(step, &alive)).map(|old| old.0), model[key].replace(step));
        } else {
            assert_eq!(map.remove(&key).map(|old| old.0), model[key].take());
        }
        if step % 97 == 0 {
            let entries =
                |map: &BTreeMap<usize, Counted>| map.iter().map(|(key, value)| (*key, value.0)).collect::<Vec<_>>();
            assert_eq!(
                map.range(..key).next_back().map(|entry| *entry.0),
                model[..key].iter().rposition(Option::is_some)
            );
            let mut upper = map.split_off(&key);
            assert_eq!(entries(&map), present(&model[..key]));
            map.append(&mut upper);
            assert_eq!(entries(&map.clone()), present(&model));
        }
    }
    map.into_iter().nth(3);
    assert_eq!(alive.get(), 0);
}

/// Sends all keys to a few hashes.
#[derive(Default)]
struct Colliding(u64);

impl Hasher for Colliding {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes[0] as u64 % 16;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[test]
fn small_hash_maps_wrap_around_their_tables() {
    let mut random = Random::new();
    for keys in [3, 7, 14, 28] {
        let (mut map, mut model) = (HashMap::new(), vec![None; keys]);
        for step in 0..3000 {
            let key = random.below(keys);
            match random.below(100) {
                0 => map.shrink_to_fit(),
                1 => {
                    map.clear();
                    model.fill(None);
                }
                2..=74 => assert_eq!(map.insert(key, step), model[key].replace(step)),
                _ => assert_eq!(map.remove(&key), model[key].take()),
            }
            assert!((0..keys).all(|key| map.get(&key) == model[key].as_ref()));
        }
    }
}

#[test]
fn a_hash_map_survives_collisions() {
    let mut random = Random::new();
    let (mut map, mut model) = (HashMap::<usize, usize, BuildHasherDefault<Colliding>>::default(), vec![None; KEYS]);
    for _ in 0..10_000 {
        let key = random.below(KEYS);
        match random.below(3) {
            0 => assert_eq!(map.remove(&key), model[key].take()),
            1 => assert_eq!(map.get(&key), model[key].as_ref()),
            _ => {
                *map.entry(key).or_default() += 1;
                *model[key].get_or_insert(0) += 1;
            }
        }
    }
    let mut entries: Vec<_> = map.into_iter().collect();
    entries.sort_unstable();
    assert_eq!(entries, present(&model));
}

#[test]
fn a_queue_wraps_around_its_buffer() {
    let mut random = Random::new();
    let (mut queue, mut model) = (VecDeque::new(), Vec::new());
    for step in 0..10_000 {
        let index = random.below(model.len() + 1);
        match random.below(12) {
            0..=2 => _ = (queue.push_back(step), model.push(step)),
            3..=5 => _ = (queue.push_front(step), model.insert(0, step)),
            6 => _ = (queue.insert(index, step), model.insert(index, step)),
            7 => _ = (queue.rotate_left(index), model.rotate_left(index)),
            8 if index < model.len() => assert_eq!(queue.remove(index), Some(model.remove(index))),
            9 => {
                let range = index..index + random.below(model.len() - index + 1);
                assert!(queue.drain(range.clone()).eq(model.drain(range)));
            }
            10 => assert_eq!(*queue.make_contiguous(), *model),
            _ => queue.shrink_to_fit(),
        }
        assert_eq!(queue, model);
        assert_eq!(
            (queue.iter().nth(index), queue.iter().nth_back(index)),
            (model.get(index), model.iter().nth_back(index))
        );
    }
}

#[test]
fn a_heap_yields_the_greatest_first() {
    let mut random = Random::new();
    let mut model: Vec<usize> = (0..50).map(|_| random.below(100)).collect();
    let mut heap = BinaryHeap::from(model.clone());
    for _ in 0..2000 {
        model.sort_unstable();
        let value = random.below(100);
        match random.below(3) {
            0 => assert_eq!(heap.pop(), model.pop()),
            1 if !model.is_empty() => (*heap.peek_mut().unwrap(), *model.last_mut().unwrap()) = (value, value),
            _ => _ = (heap.push(value), model.push(value)),
        }
    }
    model.sort_unstable();
    assert_eq!(heap.into_sorted_vec(), model);
}

#[test]
fn a_list_is_cut_and_joined() {
    let mut front = LinkedList::from([1, 2, 3, 4]);
    let mut back = front.split_off(1);
    back.append(&mut front);
    assert!(front.is_empty() && back.extract_if(|n| *n == 3).eq([3]) && back.into_iter().rev().eq([1, 4, 2]));
}

#[test]
fn both_kinds_of_set_have_the_same_algebra() {
    let (a, b) = (BTreeSet::from([1, 2, 3]), BTreeSet::from([3, 4]));
    let hashed = |set: &BTreeSet<u8>| set.iter().copied().collect::<HashSet<u8>>();
    let (x, y) = (hashed(&a), hashed(&b));
    let ordered = [&a | &b, &a & &b, &a - &b, &a ^ &b];
    assert_eq!(format!("{ordered:?}"), "[{1, 2, 3, 4}, {3}, {1, 2}, {1, 2, 4}]");
    assert_eq!([&x | &y, &x & &y, &x - &y, &x ^ &y], ordered.each_ref().map(hashed));
}

/// A loop over the elements for each question would take minutes.
#[test]
fn the_ends_of_an_ordered_set_are_found_at_once() {
    let set: BTreeSet<u32> = (0..100_000).collect();
    for limit in 1..100_000 {
        assert_eq!(
            (set.range(..limit).last(), set.iter().max(), set.iter().min()),
            (Some(&(limit - 1)), Some(&99_999), Some(&0))
        );
    }
}

#[test]
fn a_panic_in_one_destructor_does_not_stop_the_others() {
    struct Fragile<'a>(Counted<'a>);

    impl Drop for Fragile<'_> {
        fn drop(&mut self) {
            assert_ne!(self.0 .0, 1);
        }
    }

    let alive = Cell::new(0);
    let values = || (0..3).map(|value| Fragile(Counted::new(value, &alive)));
    panic_message(&|| drop(values().collect::<LinkedList<_>>()));
    panic_message(&|| drop(values().collect::<VecDeque<_>>()));
    panic_message(&|| drop(values().enumerate().collect::<BTreeMap<_, _>>()));
    assert_eq!(alive.get(), 0);
}
