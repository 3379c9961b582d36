//! Iterator adapters and ranges.

use std::fmt::Debug;
use std::iter;

/// Checks that taking from the back, skipping and measuring all agree with plain iteration.
fn check<T: PartialEq + Debug>(items: impl DoubleEndedIterator<Item = T> + ExactSizeIterator + Clone, expected: &[T]) {
    assert_eq!(items.clone().collect::<Vec<T>>(), expected);
    for front in 0..=expected.len() {
        assert_eq!(items.clone().nth(front).as_ref(), expected.get(front));
        let mut rest = items.clone();
        rest.by_ref().take(front).for_each(drop);
        assert_eq!(rest.len(), expected.len() - front);
        for item in expected[front..].iter().rev() {
            assert_eq!(rest.next_back().as_ref(), Some(item));
        }
        assert_eq!(rest.next(), None);
    }
}

#[test]
fn adapters_work_from_both_ends() {
    check((0..11).step_by(4), &[0, 4, 8]);
    check((0..9).skip(2).take(3), &[2, 3, 4]);
    check((0..9).rev().step_by(3).peekable(), &[8, 5, 2]);
    check((5..7).enumerate(), &[(0, 5), (1, 6)]);
    check((0..9).zip(4..6), &[(0, 4), (1, 5)]);
    check(iter::repeat_n(7, 2), &[7, 7]);
}

#[test]
fn ranges_reach_the_limits_of_their_types() {
    check(253..=u8::MAX, &[253, 254, 255]);
    assert_eq!(((i8::MIN..=i8::MAX).len(), (-100i8..100).nth(199), (0u8..9).nth(256)), (256, Some(99), None));
    assert_eq!((0..u128::MAX).size_hint(), (usize::MAX, None));
    assert!(('\u{D7FF}'..='\u{E000}').eq(['\u{D7FF}', '\u{E000}']));
}

#[test]
fn flattening_meets_in_the_middle() {
    let mut items = [vec![1, 2, 3], vec![], vec![4]].into_iter().flatten();
    let taken = [items.next(), items.next_back(), items.next_back(), items.next(), items.next_back()];
    assert_eq!(taken, [Some(1), Some(4), Some(3), Some(2), None]);
}

#[test]
fn consumers_stop_as_early_as_they_can() {
    let mut numbers = 1..10;
    assert_eq!(numbers.by_ref().map(|n| if n < 3 { Ok(n) } else { Err(n) }).collect::<Result<Vec<_>, _>>(), Err(3));
    assert_eq!((numbers.any(|n| n == 5), numbers.try_fold(120i8, i8::checked_add)), (true, None));
    assert_eq!(numbers.next(), Some(8));
}

#[test]
fn ties_go_to_the_first_minimum_and_the_last_maximum() {
    let words = ["a", "bb", "c", "dd"];
    assert_eq!(words.iter().min_by_key(|word| word.len()), Some(&"a"));
    assert_eq!(words.iter().max_by_key(|word| word.len()), Some(&"dd"));
}

#[test]
fn stateful_adapters_are_lazy() {
    let powers = iter::successors(Some(1u8), |power| power.checked_mul(4));
    let mut sums =
        powers.cycle().scan(0u32, |sum, power| Some(*sum + power as u32).inspect(|next| *sum = *next)).peekable();
    assert_eq!((sums.next_if_eq(&2), sums.next_if_eq(&1)), (None, Some(1)));
    assert!(sums.skip_while(|sum| *sum < 10).take_while(|sum| *sum < 90).eq([21, 85, 86]));
}

#[test]
fn one_pass_can_fill_several_collections() {
    let (indices, text): (Vec<usize>, String) = "ab".char_indices().unzip();
    assert_eq!((indices, text.as_str()), (vec![0, 1], "ab"));
    assert_eq!((1..5).partition::<Vec<_>, _>(|n| n % 2 == 0), (vec![2, 4], vec![1, 3]));
}

#[test]
fn consumers_use_an_overridden_fold() {
    struct OnlyFolds;

    impl Iterator for OnlyFolds {
        type Item = u32;

        fn next(&mut self) -> Option<u32> {
            None
        }

        fn fold<B, F: FnMut(B, u32) -> B>(self, initial: B, f: F) -> B {
            (2..5).fold(initial, f)
        }
    }

    let mut seen = Vec::new();
    OnlyFolds.for_each(|item| seen.push(item));
    assert_eq!(seen, [2, 3, 4]);
    assert_eq!((OnlyFolds.count(), OnlyFolds.last()), (3, Some(4)));
    assert_eq!((OnlyFolds.sum::<u32>(), OnlyFolds.product::<u32>()), (9, 24));
}

#[test]
#[should_panic(expected = "attempt to add with overflow")]
fn a_sum_is_checked_for_overflow() {
    let _: u8 = [200u8, 100].iter().sum();
}

#[test]
fn a_copied_range_iterates_again() {
    let range = std::range::RangeInclusive::from(1..=2);
    assert_eq!(range.into_iter().chain(range.iter().rev()).collect::<Vec<usize>>(), [1, 2, 2, 1]);
    assert_eq!((&[5, 6, 7, 8][range], &"abcd"[range]), (&[6, 7][..], "bc"));
    assert_eq!(format!("{range:?}"), "1..=2");
}
