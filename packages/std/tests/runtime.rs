//! Shared ownership, cells, locks, panics, hashing and I/O in memory.

mod support;

use std::any::Any;
use std::cell::{Cell, LazyCell, Ref, RefCell};
use std::error::Error;
use std::hash::Hasher;
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, IoSlice, Read, Seek, SeekFrom, Write};
use std::panic::{self, Location};
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::Mutex;

use support::{panic_message, Counted};

#[test]
fn the_last_owner_drops_a_shared_value() {
    let alive = Cell::new(0);
    let mut first = Rc::new(Counted::new(1, &alive));
    let (second, weak) = (Rc::clone(&first), Rc::downgrade(&first));
    Rc::make_mut(&mut first).0 = 2;
    assert_eq!((alive.get(), weak.upgrade().map(|value| value.0)), (2, Some(1)));
    drop(second);
    assert!(alive.get() == 1 && weak.upgrade().is_none() && Weak::<u8>::new().upgrade().is_none());
}

#[test]
fn shared_slices_are_cloned_on_write() {
    let mut first: Rc<[String]> = Rc::from(["a".to_owned()]);
    let second = Rc::clone(&first);
    Rc::make_mut(&mut first)[0].push('b');
    assert_eq!([first.concat(), second.concat()], ["ab", "a"]);
}

#[test]
fn trait_objects_give_their_values_back() {
    let shared: Rc<dyn Any> = Rc::new(7u64);
    assert_eq!(*shared.downcast::<u8>().unwrap_err().downcast::<u64>().unwrap(), 7);
    let error: Box<dyn Error> = "x".parse::<u8>().unwrap_err().into();
    assert!(error.is::<std::num::ParseIntError>() && !error.is::<io::Error>());
}

#[test]
fn a_ref_cell_counts_its_loans() {
    let cell = RefCell::new((1, 2));
    let (left, right) = Ref::map_split(cell.borrow(), |pair| (&pair.0, &pair.1));
    drop(left);
    assert_eq!(panic_message(&|| cell.borrow_mut().0 = 3), "RefCell already borrowed");
    drop(right);
    assert_eq!(cell.replace((0, 0)), (1, 2));
}

#[test]
fn a_lazy_value_is_made_once() {
    let calls = AtomicU8::new(0);
    let lazy = LazyCell::new(|| calls.fetch_add(1, Ordering::Relaxed));
    assert_eq!((calls.load(Ordering::Relaxed), *lazy, *lazy, calls.load(Ordering::Relaxed)), (0, 0, 0, 1));
}

#[test]
fn a_panic_poisons_a_held_lock() {
    let lock = Mutex::new(1);
    panic_message(&|| {
        let _guard = lock.lock();
        panic!();
    });
    assert_eq!(*lock.lock().unwrap_err().into_inner(), 1);
}

#[test]
fn a_panic_carries_any_payload() {
    let payload = panic::catch_unwind(|| panic::panic_any(5u8)).unwrap_err();
    let again = panic::catch_unwind(panic::AssertUnwindSafe(|| panic::resume_unwind(payload))).unwrap_err();
    assert_eq!((again.downcast_ref::<u8>(), std::thread::panicking()), (Some(&5), false));
}

#[test]
fn assertions_show_both_sides() {
    assert_eq!(
        panic_message(&|| assert_eq!(1, 2, "at {}", 3)),
        "assertion `left == right` failed: at 3\n  left: 1\n right: 2"
    );
    assert_eq!(Location::caller().line(), line!());
}

/// The key, the message and the result are the example in the appendix of the SipHash paper.
#[test]
#[allow(deprecated)]
fn siphash_does_not_depend_on_how_its_input_is_cut() {
    let message: Vec<u8> = (0..15).collect();
    for cut in 0..=11 {
        let mut hasher = std::hash::SipHasher::new_with_keys(0x0706_0504_0302_0100, 0x0F0E_0D0C_0B0A_0908);
        hasher.write(&message[..cut]);
        hasher.write_u32(u32::from_le_bytes(*message[cut..].first_chunk().unwrap()));
        hasher.write(&message[cut + 4..]);
        assert_eq!(hasher.finish(), 0xA129_CA61_49BE_45E5);
    }
}

#[test]
fn lines_may_span_several_fills_of_the_buffer() -> io::Result<()> {
    let reader = BufReader::with_capacity(3, b"first\r\nsec".chain(&b"ond\nthird"[..]).take(15));
    assert_eq!(reader.lines().collect::<io::Result<Vec<_>>>()?, ["first", "second", "t"]);
    assert_eq!(b"\xFF".as_slice().read_line(&mut String::new()).unwrap_err().kind(), io::ErrorKind::InvalidData);
    Ok(())
}

#[test]
fn buffers_pass_their_bytes_on_before_seeking() -> io::Result<()> {
    let mut writer = BufWriter::new(Cursor::new(Vec::new()));
    write!(writer, "{}", 12345)?;
    writer.seek(SeekFrom::Start(1))?;
    assert_eq!(writer.write_vectored(&[IoSlice::new(b""), IoSlice::new(b"ab")])?, 2);
    assert_eq!(writer.into_inner()?.into_inner(), b"1ab45");
    Ok(())
}
