//! Wakers built from an `Arc`.

use core::mem::ManuallyDrop;
use core::task::{RawWaker, RawWakerVTable, Waker};

use crate::sync::Arc;

/// What to do when a task can go on.
pub trait Wake {
    /// Wakes the task.
    fn wake(self: Arc<Self>);

    /// Wakes the task, and keeps the waker.
    fn wake_by_ref(self: &Arc<Self>) {
        self.clone().wake();
    }
}

impl<W: Wake + Send + Sync + 'static> From<Arc<W>> for Waker {
    fn from(waker: Arc<W>) -> Waker {
        // SAFETY: the table treats the data as the `Arc` that it is.
        unsafe { Waker::from_raw(raw_waker::<W>(Arc::into_raw(waker).cast())) }
    }
}

fn raw_waker<W: Wake>(data: *const ()) -> RawWaker {
    unsafe fn clone<W: Wake>(data: *const ()) -> RawWaker {
        Arc::increment_strong_count(data as *const W);
        raw_waker::<W>(data)
    }

    unsafe fn wake<W: Wake>(data: *const ()) {
        W::wake(Arc::from_raw(data as *const W))
    }

    unsafe fn wake_by_ref<W: Wake>(data: *const ()) {
        W::wake_by_ref(&ManuallyDrop::new(Arc::from_raw(data as *const W)))
    }

    unsafe fn release<W>(data: *const ()) {
        Arc::decrement_strong_count(data as *const W)
    }

    RawWaker::new(data, const { &RawWakerVTable::new(clone::<W>, wake::<W>, wake_by_ref::<W>, release::<W>) })
}
