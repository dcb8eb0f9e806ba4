//! A stack that is copied in constant time, so that a rule can leave its left side as it was.

use std::rc::Rc;

use crate::term::deep;

pub(crate) struct Stack<T>(Option<Rc<(T, Stack<T>)>>);

impl<T> Stack<T> {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The top, and the stack under it.
    pub(super) fn pop(&self) -> Option<(&T, &Stack<T>)> {
        self.0.as_deref().map(|(top, below)| (top, below))
    }

    /// From the top down.
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        self.layers().map(|(item, _)| item)
    }

    /// Each item from the top down, with the stack under it.
    pub(super) fn layers(&self) -> impl Iterator<Item = (&T, &Stack<T>)> {
        std::iter::successors(self.pop(), |(_, below)| below.pop())
    }

    /// From the bottom up.
    pub(super) fn rising(&self) -> impl Iterator<Item = &T> {
        self.iter().collect::<Vec<_>>().into_iter().rev()
    }

    pub(super) fn with(&self, top: impl Into<T>) -> Self {
        Stack(Some(Rc::new((top.into(), self.clone()))))
    }
}

impl<T: Clone> Stack<T> {
    /// This stack with `upper` on top of it: the paper's `∘`.
    pub(super) fn then(&self, upper: &Stack<T>) -> Self {
        if self.is_empty() { upper.clone() } else { self.with_all(upper.rising()) }
    }

    fn with_all<'a>(&self, items: impl Iterator<Item = &'a T>) -> Self
    where
        T: 'a,
    {
        items.fold(self.clone(), |stack, item| stack.with(item.clone()))
    }

    /// The topmost item that is `wanted`, between the stacks below and above it.
    pub(super) fn split(&self, wanted: impl Fn(&T) -> bool) -> Option<(&Self, &T, Self)> {
        let (depth, (item, below)) = self.layers().enumerate().find(|(_, (i, _))| wanted(i))?;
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
