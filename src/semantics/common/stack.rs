//! A persistent stack: an immutable linked list whose copies share their items.
//!
//! Contexts are such stacks, so a rule can build the next configuration without changing or copying
//! the current one.

use std::rc::Rc;

use crate::term::deep;

/// A stack that is cloned in constant time. Every operation returns a new stack.
pub(crate) struct Stack<T>(Option<Rc<(T, Stack<T>)>>);

impl<T> Stack<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Returns the top item and the stack under it.
    pub(crate) fn pop(&self) -> Option<(&T, &Stack<T>)> {
        self.0.as_deref().map(|(top, below)| (top, below))
    }

    /// Iterates from the top of the stack to the bottom.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        self.iter_with_rest().map(|(item, _)| item)
    }

    /// Iterates from the top down, and gives each item together with the stack under it.
    pub(crate) fn iter_with_rest(&self) -> impl Iterator<Item = (&T, &Stack<T>)> {
        std::iter::successors(self.pop(), |(_, below)| below.pop())
    }

    /// Iterates from the bottom of the stack to the top.
    pub(crate) fn bottom_up(&self) -> impl Iterator<Item = &T> {
        self.iter().collect::<Vec<_>>().into_iter().rev()
    }

    /// Returns what lies under the top `count` items, which is empty if there are no more.
    pub(crate) fn without_top(&self, count: usize) -> &Self {
        self.iter_with_rest().take(count).last().map_or(self, |(_, rest)| rest)
    }

    /// Returns this stack with one more item on top.
    pub(crate) fn with(&self, top: impl Into<T>) -> Self {
        Stack(Some(Rc::new((top.into(), self.clone()))))
    }
}

impl<T: Clone> Stack<T> {
    /// Returns this stack with all of `upper` on top of it: the paper's `E₁ ∘ E₂`.
    pub(crate) fn compose(&self, upper: &Stack<T>) -> Self {
        if self.is_empty() { upper.clone() } else { self.with_all(upper.bottom_up()) }
    }

    fn with_all<'a>(&self, items: impl Iterator<Item = &'a T>) -> Self
    where
        T: 'a,
    {
        items.fold(self.clone(), |stack, item| stack.with(item.clone()))
    }

    /// Finds the topmost item that is `wanted`. Returns the stack below it, the item, and the stack
    /// of the items above it.
    pub(crate) fn split(&self, wanted: impl Fn(&T) -> bool) -> Option<(&Self, &T, Self)> {
        let (depth, (item, below)) =
            self.iter_with_rest().enumerate().find(|(_, (i, _))| wanted(i))?;
        let above: Vec<_> = self.iter().take(depth).collect();
        Some((below, item, Stack::default().with_all(above.into_iter().rev())))
    }
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Stack(None)
    }
}

impl<T> Clone for Stack<T> {
    fn clone(&self) -> Self {
        Stack(self.0.clone())
    }
}

/// Frees the list in a loop, because the default recursion would overflow on a long one.
impl<T> Drop for Stack<T> {
    fn drop(&mut self) {
        while let Some((top, mut below)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = below.0.take();
            deep(|| drop(top));
        }
    }
}

impl<T: PartialEq> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}
