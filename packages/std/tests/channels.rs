//! Channels and the waiting methods, within one thread.

use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError, SendError, TryRecvError, TrySendError};
use std::sync::{OnceLock, RwLock, RwLockWriteGuard};
use std::time::Duration;

#[test]
fn values_arrive_in_order_until_the_last_sender_is_gone() {
    let (first, receiver) = mpsc::channel();
    let second = first.clone();
    first.send(1).unwrap();
    second.send(2).unwrap();
    drop(first);
    assert_eq!(receiver.try_iter().collect::<Vec<_>>(), [1, 2]);
    assert_eq!(receiver.try_recv(), Err(TryRecvError::Empty));
    assert_eq!(receiver.recv_timeout(Duration::from_millis(1)), Err(RecvTimeoutError::Timeout));
    second.send(3).unwrap();
    drop(second);
    assert_eq!(receiver.iter().collect::<Vec<_>>(), [3]);
    assert_eq!(receiver.recv().unwrap_err().to_string(), "receiving on a closed channel");
}

#[test]
fn dropping_the_receiver_drops_the_queue() {
    let value = Rc::new(7);
    let (sender, receiver) = mpsc::channel();
    sender.send(value.clone()).unwrap();
    drop(receiver);
    assert_eq!(Rc::strong_count(&value), 1);
    assert_eq!(sender.send(value), Err(SendError(Rc::new(7))));
}

#[test]
fn a_bounded_channel_fills_up() {
    let (sender, receiver) = mpsc::sync_channel(1);
    sender.send('a').unwrap();
    assert_eq!(sender.try_send('b'), Err(TrySendError::Full('b')));
    assert_eq!(receiver.recv(), Ok('a'));
    assert_eq!(sender.try_send('b'), Ok(()));
}

#[test]
fn a_downgraded_writer_admits_readers() {
    let lock = RwLock::new(OnceLock::from(5));
    let reader = RwLockWriteGuard::downgrade(lock.write().unwrap());
    assert_eq!(lock.read().unwrap().wait(), reader.wait());
    assert!(lock.try_write().is_err());
    drop(reader);
    assert!(lock.try_write().is_ok());
}
