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

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    use proptest::prelude::*;

    use super::{Edit, PAGE_BYTES, WrittenFile};
    use crate::machine::world::{Chunk, Disk, Invocation, IoFault, Opened, Outside, Source};
    use crate::semantics::random::seeded;

    const ORIGINAL_SIZE: u64 = 2 * PAGE_BYTES + 5;

    fn original() -> Vec<u8> {
        (0..ORIGINAL_SIZE).map(|offset| (offset % 251) as u8 + 1).collect()
    }

    /// A disk on which every file holds [`original`].
    struct Uniform;

    impl Source for Uniform {
        fn read(&mut self, offset: u64) -> Chunk {
            Chunk::Bytes(original().into_iter().skip(offset as usize).take(3000).collect())
        }
    }

    impl Disk for Uniform {
        fn identify(&self, path: &str) -> PathBuf {
            path.into()
        }

        fn open(&self, _: &Path) -> Result<Opened, IoFault> {
            Ok(Opened { source: Box::new(Uniform), size: Some(ORIGINAL_SIZE) })
        }

        fn check_writable(&self, _: &Path) -> Result<(), IoFault> {
            Ok(())
        }
    }

    fn write_at(bytes: &mut Vec<u8>, offset: u64, piece: &[u8]) {
        let range = offset as usize..offset as usize + piece.len();
        bytes.resize(bytes.len().max(range.end), 0);
        bytes[range].copy_from_slice(piece);
    }

    fn apply(edit: Edit, saved: &mut Vec<u8>) {
        saved.resize(edit.cut_to as usize, 0);
        edit.pieces.iter().for_each(|(offset, piece)| write_at(saved, *offset, piece));
        saved.resize(edit.size as usize, 0);
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn a_file_and_its_saved_copy_hold_what_plain_bytes_would(
            changes in prop::collection::vec((0..4_u8, 0..4_u64, 0..7_u64), 1..12),
        ) {
            let outside = Outside::new(Invocation::default(), None, Some(Box::new(Uniform)));
            let mut file = WrittenFile::new("file", outside.identify("file"), ORIGINAL_SIZE);
            let (mut plain, mut saved) = (original(), original());
            for (change, page, nudge) in changes {
                let offset = (page * PAGE_BYTES + nudge).saturating_sub(3);
                match change {
                    0 => file.take_edit().into_iter().for_each(|edit| apply(edit, &mut saved)),
                    1 => {
                        file.resize(offset);
                        plain.resize(offset as usize, 0);
                    }
                    byte => {
                        file.write(&outside, offset, byte).unwrap();
                        write_at(&mut plain, offset, &[byte]);
                    }
                }
            }
            file.take_edit().into_iter().for_each(|edit| apply(edit, &mut saved));
            let read: Vec<_> = (0..).map_while(|at| file.byte(&outside, at).unwrap()).collect();
            prop_assert!(read == plain && saved == plain);
        }
    }
}
