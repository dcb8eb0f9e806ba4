//! Finds a variable far up a long environment in logarithmic time.
//!
//! An environment whose length is a multiple of 2ⁿ, and of no higher power of two, has a skip link
//! past 2ⁿ binders, as in a skip list. A skip link is found when it is first wanted, so a program
//! with short environments pays nothing for them.

use super::heap::Heap;
use crate::machine::fast::code::NEAR;
use crate::machine::fast::word::BinderId;

impl Heap {
    /// Does what [`Heap::up`] does, in an environment whose length is known.
    #[inline]
    pub(crate) fn climb(&self, env: BinderId, length: u32, hops: u32) -> BinderId {
        if hops < NEAR { self.up(env, hops) } else { self.climb_far(env, length, length - hops) }
    }

    /// Climbs until the environment has the length `target`.
    fn climb_far(&self, mut env: BinderId, mut length: u32, target: u32) -> BinderId {
        while length > target {
            let span = 1 << length.trailing_zeros();
            (env, length) = match span >= NEAR && length - span >= target {
                true => (self.skip_link(env, length, span), length - span),
                false => (self[env].parent, length - 1),
            };
        }
        env
    }

    /// Finds the binder that is `span` links above `env`, and remembers it.
    fn skip_link(&self, env: BinderId, length: u32, span: u32) -> BinderId {
        if let Some(&known) = self.skip_links.borrow().get(&env) {
            return known;
        }
        let found = self.climb(self[env].parent, length - 1, span - 1);
        self.skip_links.borrow_mut().insert(env, found);
        found
    }
}
