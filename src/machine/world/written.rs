//! A file as a program has left it: the pages that it has written, over the file on the disk.
//!
//! Copies of a run share each page until one of them writes to it.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::fault::{Hindrance, IoFault};
use super::outside::{Outside, PathId};

const PAGE_BYTES: u64 = 4096;

#[derive(Clone, Debug)]
pub(super) struct WrittenFile {
    /// The path, as the program first spelled it.
    pub name: Rc<str>,
    file: PathId,
    pub size: u64,
    /// How many bytes of the file on the disk show through. After them, what no page holds is zero.
    original_size: u64,
    /// The pages by their offset. One may stop short, before bytes that are zero.
    pages: BTreeMap<u64, Rc<Vec<u8>>>,
    unsaved: Option<Unsaved>,
}

/// What has happened to a file since its changes were last taken.
#[derive(Clone, Debug)]
struct Unsaved {
    least_size: u64,
    pages: BTreeSet<u64>,
}

/// The steps that bring a file up to date: cut it, write the pieces, and give it its size.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub cut_to: u64,
    /// Each piece with its offset.
    pub pieces: Vec<(u64, Rc<Vec<u8>>)>,
    pub size: u64,
}

impl WrittenFile {
    /// Begins with the first `size` bytes of the file on the disk.
    pub(super) fn new(name: &str, file: PathId, size: u64) -> Self {
        let unsaved = Some(Unsaved { least_size: size, pages: BTreeSet::new() });
        let pages = BTreeMap::new();
        WrittenFile { name: name.into(), file, size, original_size: size, pages, unsaved }
    }

    pub(super) fn byte(&self, outside: &Outside, offset: u64) -> Result<Option<u8>, Hindrance> {
        if offset >= self.size {
            return Ok(None);
        }
        let within = offset % PAGE_BYTES;
        let byte = match self.pages.get(&(offset - within)) {
            Some(page) => page.get(within as usize).copied(),
            None if offset < self.original_size => outside.byte(Some(self.file), offset)?,
            None => None,
        };
        Ok(Some(byte.unwrap_or(0)))
    }

    pub(super) fn write(
        &mut self,
        outside: &Outside,
        offset: u64,
        byte: u8,
    ) -> Result<(), IoFault> {
        let within = offset % PAGE_BYTES;
        let start = offset - within;
        if !self.pages.contains_key(&start) {
            let original = (start..self.original_size.min(start + PAGE_BYTES))
                .map(|offset| self.byte(outside, offset).map(Option::unwrap_or_default));
            let page = original.collect::<Result<_, _>>().map_err(Hindrance::into_fault)?;
            self.pages.insert(start, Rc::new(page));
        }
        let page = Rc::make_mut(self.pages.entry(start).or_default());
        page.resize(page.len().max(within as usize + 1), 0);
        page[within as usize] = byte;
        self.unsaved().pages.insert(start);
        self.size = self.size.max(offset + 1);
        Ok(())
    }

    pub(super) fn resize(&mut self, size: u64) {
        let unsaved = self.unsaved();
        unsaved.least_size = unsaved.least_size.min(size);
        self.size = size;
        self.original_size = self.original_size.min(size);
        self.pages.split_off(&size);
        if let Some(page) = self.pages.get_mut(&(size - size % PAGE_BYTES)) {
            Rc::make_mut(page).truncate((size % PAGE_BYTES) as usize);
        }
    }

    fn unsaved(&mut self) -> &mut Unsaved {
        self.unsaved.get_or_insert(Unsaved { least_size: self.size, pages: BTreeSet::new() })
    }

    /// Gives what has changed since the last call, if anything has.
    pub(super) fn take_edit(&mut self) -> Option<Edit> {
        let Unsaved { least_size, pages } = self.unsaved.take()?;
        let piece = |start| Some((start, self.pages.get(&start)?.clone()));
        let pieces = pages.into_iter().filter_map(piece).collect();
        Some(Edit { cut_to: least_size, pieces, size: self.size })
    }

    /// Roughly how many bytes the file takes.
    pub(super) fn memory(&self) -> usize {
        self.pages.len() * PAGE_BYTES as usize
    }
}
