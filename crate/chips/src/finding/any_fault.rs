//! A fault of any family, held with no allocation and with no list of the families.

use super::{Context, Explain, Rule};
use crate::Config;
use core::{any::Any, fmt, mem::MaybeUninit};

type Storage = MaybeUninit<[u64; 3]>;

/// What `Box<dyn Explain>` would be, but `Copy`: the fault is stored in place.
#[derive(Clone, Copy)]
pub(super) struct AnyFault {
    storage: Storage,
    /// Views the storage as the type that was put in it.
    view: fn(&Storage) -> &dyn DynExplain,
}

/// The part of [`Explain`] that works through `dyn`.
pub(super) trait DynExplain: Any + fmt::Debug {
    fn rule(&self, config: &Config) -> Rule;
    fn explain(&self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result;
    fn equals(&self, other: &AnyFault) -> bool;
}

impl<F: Explain> DynExplain for F {
    fn rule(&self, config: &Config) -> Rule {
        Explain::rule(*self, config)
    }

    fn explain(&self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        Explain::explain(*self, context, f)
    }

    fn equals(&self, other: &AnyFault) -> bool {
        other.downcast() == Some(*self)
    }
}

impl AnyFault {
    pub fn new<F: Explain>(fault: F) -> Self {
        const {
            assert!(
                size_of::<F>() <= size_of::<Storage>() && align_of::<F>() <= align_of::<Storage>()
            )
        };
        let mut storage = Storage::uninit();
        // SAFETY: the storage is large enough and aligned for an `F`, as asserted above.
        unsafe { storage.as_mut_ptr().cast::<F>().write(fault) };
        // SAFETY: `view` is only ever given this storage or a copy of it, and `F` is `Copy`.
        Self { storage, view: |storage| unsafe { &*storage.as_ptr().cast::<F>() } }
    }

    pub fn get(&self) -> &dyn DynExplain {
        (self.view)(&self.storage)
    }

    pub fn downcast<F: Explain>(&self) -> Option<F> {
        (self.get() as &dyn Any).downcast_ref().copied()
    }
}

impl PartialEq for AnyFault {
    fn eq(&self, other: &Self) -> bool {
        self.get().equals(other)
    }
}

impl fmt::Debug for AnyFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
