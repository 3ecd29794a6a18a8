//! State that lasts as long as the process.

use core::ops::Deref;

/// A `static` that need not be `Sync`. What changes in it is held in `Cell`s, so that a fault
/// may look at it while another part of the runtime is using it.
#[repr(transparent)]
pub struct Global<T>(pub T);

// SAFETY: ALGOL code, and so the runtime, runs on one thread at a time.
unsafe impl<T> Sync for Global<T> {}

impl<T> Deref for Global<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
