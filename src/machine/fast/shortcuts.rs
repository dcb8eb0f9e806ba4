//! Finds a variable far up a long environment in logarithmic time.
//!
//! An environment whose length is a multiple of 2ⁿ, and of no higher power, has a shortcut past that
//! many binders. They are found when first wanted, so ordinary programs pay nothing for them.

use super::heap::Heap;
use super::word::BinderId;

/// Up to this many binders, it is as quick to walk.
pub(super) const NEAR: u32 = 32;

impl Heap {
    /// As [`Heap::up`], in an environment of this length.
    #[inline]
    pub(super) fn climb(&self, env: BinderId, length: u32, hops: u32) -> BinderId {
        if hops < NEAR { self.up(env, hops) } else { self.climb_far(env, length, length - hops) }
    }

    fn climb_far(&self, mut env: BinderId, mut length: u32, target: u32) -> BinderId {
        while length > target {
            let span = 1 << length.trailing_zeros();
            (env, length) = match span >= NEAR && length - span >= target {
                true => (self.shortcut(env, length, span), length - span),
                false => (self[env].parent, length - 1),
            };
        }
        env
    }

    fn shortcut(&self, env: BinderId, length: u32, span: u32) -> BinderId {
        if let Some(&known) = self.shortcuts.borrow().get(&env) {
            return known;
        }
        let found = self.climb(self[env].parent, length - 1, span - 1);
        self.shortcuts.borrow_mut().insert(env, found);
        found
    }
}
