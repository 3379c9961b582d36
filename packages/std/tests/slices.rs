//! Slices, arrays and vectors, also when a panic interrupts them.

mod support;

use std::cell::Cell;
use std::hint::black_box;

use support::{panic_message, Counted, Random};

/// Inputs that are random, sorted, reversed, and full of equal values.
fn inputs() -> Vec<Vec<usize>> {
    let mut random = Random::new();
    let mut inputs = Vec::new();
    for len in [0, 1, 2, 15, 17, 100, 3000] {
        inputs.push((0..len).collect());
        inputs.push((0..len).rev().collect());
        inputs.push((0..len).map(|index| index.min(len - index)).collect());
        inputs.extend([3, 1 << 20].map(|limit| (0..len).map(|_| random.below(limit)).collect()));
    }
    inputs
}

#[test]
fn the_stable_sort_keeps_equal_elements_in_order() {
    for input in inputs() {
        let mut pairs: Vec<(usize, usize)> = input.into_iter().zip(0..).collect();
        pairs.sort_by_key(|pair| pair.0);
        assert!(pairs.windows(2).all(|pair| pair[0] < pair[1]));
    }
}

#[test]
fn integers_of_every_width_and_sign_are_sorted() {
    macro_rules! check {
        ($($Integer:ty)*) => {$(
            for (len, shift) in [(50, 0), (900, 0), (900, 40), (900, 56)] {
                let mut random = Random::new();
                let mut sorted: Vec<$Integer> = (0..len).map(|_| (random.bits() as i64 >> shift) as $Integer).collect();
                let mut expected = sorted.clone();
                expected.sort_by(|a, b| a.cmp(b));
                sorted.sort();
                assert_eq!(sorted, expected);
            }
        )*};
    }
    check!(u8 i8 u16 i16 u32 i32 u64 i64 usize isize);
}

#[test]
fn the_unstable_sort_and_selection_agree_with_it() {
    for input in inputs() {
        let (mut expected, mut sorted) = (input.clone(), input.clone());
        expected.sort();
        sorted.sort_unstable();
        assert_eq!(sorted, expected);
        for index in (0..input.len()).step_by(input.len() / 5 + 1) {
            assert_eq!(*input.clone().select_nth_unstable(index).1, expected[index]);
        }
    }
}

/// McIlroy's adversary decides the values during the comparisons, so that every pivot turns out to be small.
#[test]
fn no_input_makes_the_unstable_sort_quadratic() {
    const LEN: usize = 4000;
    let (mut values, mut decided, mut candidate, mut comparisons) = (vec![LEN; LEN], 2, 0, 0);
    (values[0], values[1]) = (1, 0);
    let mut indices: Vec<usize> = (0..LEN).collect();
    indices.sort_unstable_by(|&a, &b| {
        comparisons += 1;
        if values[a] == LEN && values[b] == LEN {
            values[if a == candidate { a } else { b }] = decided;
            decided += 1;
        }
        candidate = [a, b, candidate].into_iter().find(|&index| values[index] == LEN).unwrap_or(candidate);
        values[a].cmp(&values[b])
    });
    assert!(indices.is_sorted_by_key(|&index| values[index]) && comparisons < 80 * LEN, "{comparisons}");
}

#[test]
fn a_panic_in_a_comparison_loses_no_element() {
    for limit in [5, 90, 300] {
        let mut random = Random::new();
        let values = std::cell::RefCell::new((0..100).map(|value| (random.bits(), value)).collect::<Vec<_>>());
        let calls = Cell::new(0);
        panic_message(&|| {
            values.borrow_mut().sort_by(|a, b| {
                assert!(calls.replace(calls.get() + 1) < limit);
                a.cmp(b)
            })
        });
        let mut left: Vec<usize> = values.borrow().iter().map(|pair| pair.1).collect();
        left.sort_unstable();
        assert!(left.into_iter().eq(0..100));
    }
}

#[test]
fn interrupted_operations_drop_each_element_once() {
    let alive = Cell::new(0);
    let make = |value| Counted::new(value, &alive);
    let three = || vec![make(0), make(1), make(2)];
    panic_message(&|| _ = std::array::from_fn::<_, 4, _>(|index| if index < 2 { make(index) } else { panic!() }));
    panic_message(&|| _ = [0, 1, 2].map(make).map(|element| if element.0 < 1 { element } else { panic!() }));
    panic_message(&|| three().retain(|element| element.0 == 1 || (element.0 == 2 && panic!())));
    drop((three().drain(1..).next(), three().into_iter().next_back(), three().splice(..1, three()).count()));
    assert_eq!(alive.get(), 0);
}

#[test]
fn chunks_run_from_either_end() {
    let numbers = [1, 2, 3, 4, 5];
    assert_eq!(numbers.chunks(2).rev().collect::<Vec<_>>(), [&[5][..], &[3, 4], &[1, 2]]);
    assert_eq!(numbers.rchunks(2).nth(2), Some(&[1][..]));
    assert_eq!((numbers.rchunks_exact(2).remainder(), numbers.windows(4).len()), (&[1][..], 2));
    assert_eq!(numbers.chunk_by(|a, _| a % 2 == 1).collect::<Vec<_>>(), [&[1, 2][..], &[3, 4], &[5]]);
    assert_eq!(numbers.rsplitn(2, |n| n % 2 == 0).collect::<Vec<_>>(), [&[5][..], &[1, 2, 3]]);
}

#[test]
fn searching_and_rearranging() {
    let mut numbers = [1, 3, 5, 7];
    assert_eq!([0, 5, 6, 9].map(|n| numbers.binary_search(&n)), [Err(0), Ok(2), Err(3), Err(4)]);
    numbers.rotate_left(1);
    numbers.copy_within(..2, 1);
    assert_eq!(numbers, [3, 3, 5, 1]);
    assert!(numbers.get_disjoint_mut([0..2, 1..3]).is_err());
}

#[test]
fn bad_ranges_say_what_is_wrong() {
    let (numbers, three) = ([1, 2], black_box(3));
    assert_eq!(panic_message(&|| _ = &numbers[three..]), "range start index 3 out of range for slice of length 2");
    assert_eq!(panic_message(&|| _ = &numbers[..three]), "range end index 3 out of range for slice of length 2");
    assert_eq!(panic_message(&|| _ = &numbers[three - 1..1]), "slice index starts at 2 but ends at 1");
    assert_eq!(numbers.get(..=usize::MAX), None);
}

#[test]
fn elements_may_have_no_size() {
    let mut units = vec![(); 5];
    units.push(());
    assert_eq!((units.iter().rev().count(), units.drain(1..3).len()), (6, 2));
    assert_eq!(units.into_iter().count(), 4);
}
