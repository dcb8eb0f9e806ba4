//! Finds a line of one version of a text in another version, so that a breakpoint can follow it.
//!
//! A line that occurs exactly once in each version is a *landmark*, and is simply looked up. Any
//! other line, such as `| otherwise = 0`, is looked for only between the nearest landmark above it
//! and the next landmark, because code belongs to the definition that it stands under.
//!
//! A general diff would not do: it sees a definition that has moved as deleted, and it pairs
//! identical lines in whichever way is shortest, even when they belong to different definitions.

use std::ops::Range;

use rustc_hash::FxHashMap;

/// Where a line is in the new version. Lines count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Followed {
    /// The line reads as it did, but for its spaces.
    Same(u32),
    /// The line has changed, but it has the same neighbours and the same first word.
    Edited(u32),
}

/// Finds this line of `old` in `new`. The result is `None` if it is gone or cannot be told from
/// its copies.
pub(super) fn follow(old: &str, line: u32, new: &str) -> Option<Followed> {
    let versions = Versions { old: Version::of(old), new: Version::of(new) };
    let index = (line as usize).checked_sub(1).filter(|&index| index < versions.old.lines.len())?;
    match versions.same_line(index) {
        Some(found) => Some(Followed::Same(found as u32 + 1)),
        None => versions.edited_line(index).map(|found| Followed::Edited(found as u32 + 1)),
    }
}

/// One version of the text.
struct Version {
    /// The lines with single spaces between their words, so that indenting changes nothing.
    lines: Vec<String>,
    /// The index of each line, or `None` for one that occurs several times.
    indices: FxHashMap<String, Option<usize>>,
}

impl Version {
    fn of(text: &str) -> Self {
        let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let lines: Vec<_> = text.lines().map(squeeze).collect();
        let mut indices = FxHashMap::default();
        for (index, line) in lines.iter().enumerate() {
            indices.entry(line.clone()).and_modify(|only| *only = None).or_insert(Some(index));
        }
        Version { lines, indices }
    }

    /// The index of the only line that reads so.
    fn only(&self, line: &str) -> Option<usize> {
        *self.indices.get(line)?
    }

    /// The indices in `range` of the lines that read so.
    fn copies(&self, line: &str, range: Range<usize>) -> Vec<usize> {
        range.filter(|&index| self.lines[index] == line).collect()
    }
}

struct Versions {
    old: Version,
    new: Version,
}

impl Versions {
    /// The index in the new version of this line, if it is a landmark.
    fn landmark(&self, line: &str) -> Option<usize> {
        if line.is_empty() || self.old.only(line).is_none() {
            return None;
        }
        self.new.only(line)
    }

    /// The lines of `version` from `start` up to the next landmark.
    fn block(&self, version: &Version, start: usize) -> Range<usize> {
        let lines = version.lines[start..].iter();
        start..start + lines.take_while(|line| self.landmark(line).is_none()).count()
    }

    /// The new index of the old line at `index`, if its text is still there.
    fn same_line(&self, index: usize) -> Option<usize> {
        let (old, new) = (&self.old, &self.new);
        let line = &old.lines[index];
        if let Some(found) = self.landmark(line) {
            return Some(found);
        }
        let below_landmark =
            |above: usize| Some((above + 1, self.landmark(&old.lines[above])? + 1));
        let (old_start, new_start) = (0..index).rev().find_map(below_landmark).unwrap_or((0, 0));

        let old_copies = old.copies(line, self.block(old, old_start));
        let new_copies = new.copies(line, self.block(new, new_start));
        if old_copies.len() == new_copies.len() {
            return old_copies.binary_search(&index).ok().map(|nth| new_copies[nth]);
        }
        // A copy has come or gone, so the line is known only if nothing above it has changed.
        let is_unchanged = new.lines[new_start..].starts_with(&old.lines[old_start..=index]);
        is_unchanged.then_some(new_start + (index - old_start))
    }

    /// The new index of the old line at `index`, if it has been rewritten in its place.
    fn edited_line(&self, index: usize) -> Option<usize> {
        let found = if index == 0 { 0 } else { self.same_line(index - 1)? + 1 };
        let is_last = index + 1 == self.old.lines.len();
        let below = if is_last { self.new.lines.len() } else { self.same_line(index + 1)? };
        let (old_line, new_line) = (&self.old.lines[index], self.new.lines.get(found)?);
        let has_same_start = old_line.split(' ').next() == new_line.split(' ').next();
        let is_new_text = !self.old.indices.contains_key(new_line);
        (below == found + 1 && has_same_start && is_new_text).then_some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::Followed::{Edited, Same};
    use super::*;

    /// Follows a line between two texts whose lines are written with commas between them.
    fn followed(old: &str, line: u32, new: &str) -> Option<Followed> {
        follow(&old.replace(',', "\n"), line, &new.replace(',', "\n"))
    }

    #[test]
    fn a_line_is_followed_when_it_moves_or_is_indented() {
        assert_eq!(followed("a,b = 1", 2, "new,a,  b   = 1"), Some(Same(3)));
        assert_eq!(followed("a,b,c,d", 1, "b,c,d,a"), Some(Same(4)));
    }

    #[test]
    fn an_identical_line_stays_with_its_definition() {
        let old = "f,else,g,else";
        assert_eq!(followed(old, 4, "x,y,f,else,g,else"), Some(Same(6)));
        assert_eq!(followed(old, 4, "g,else,f,else"), Some(Same(2)));
        assert_eq!(followed(old, 4, "x,f,else,g,else,h,else"), Some(Same(5)));
        assert_eq!(followed(old, 2, "h,else,f,else,g,else"), Some(Same(4)));
        assert_eq!(followed("main,say,say,say", 3, "main,new,say,say,say"), Some(Same(4)));
    }

    #[test]
    fn a_line_that_is_gone_is_not_taken_for_its_copy() {
        assert_eq!(followed("f,else,g,else", 4, "f,else"), None);
        assert_eq!(followed("f,else,g,else", 2, "f,g,else"), None);
        assert_eq!(followed("f,else", 2, "f,new,else,else"), None);
        assert_eq!(followed("f", 7, "f"), None);
    }

    #[test]
    fn a_line_that_is_edited_in_its_place_must_keep_its_first_word() {
        assert_eq!(followed("a,b = 1,c", 2, "x,a,b = 2,c"), Some(Edited(3)));
        assert_eq!(followed("b = 1", 1, "b = 2"), Some(Edited(1)));
        assert_eq!(followed("a,b = 1,c", 2, "a,d = 1,c"), None);
    }
}
