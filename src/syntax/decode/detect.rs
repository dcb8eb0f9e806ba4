//! Finds the encoding of a file from its bytes alone.
//!
//! A byte-order mark settles it. Otherwise zero bytes mean UTF-16, valid UTF-8 means UTF-8, and
//! what is left is in a code page, which has to be guessed.

use super::code_page;
use super::encoding::Encoding;

/// The encoding in which a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Detected {
    pub encoding: Encoding,
    /// Whether the user should be told, as another encoding may be the right one.
    pub is_guess: bool,
}

impl Detected {
    pub(crate) fn certain(encoding: Encoding) -> Self {
        Detected { encoding, is_guess: false }
    }
}

/// The encoding that the byte-order mark at the start of `bytes` names, if there is one.
pub(super) fn marked_encoding(bytes: &[u8]) -> Option<Encoding> {
    encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| Encoding::Whatwg(encoding))
}

/// The encoding of a file that the user has named none for.
pub(crate) fn detect(bytes: &[u8]) -> Detected {
    if let Some(encoding) = marked_encoding(bytes) {
        Detected::certain(encoding)
    } else if let Some(encoding) = unmarked_utf16(bytes) {
        Detected { encoding, is_guess: true }
    } else if is_meant_as_utf8(bytes) {
        Detected::certain(Encoding::UTF_8)
    } else {
        Detected { encoding: code_page::guess(bytes), is_guess: true }
    }
}

/// Programs are largely ASCII, whose every character has a zero high byte in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let zeros_from = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    let are_high_bytes =
        |zeros: usize, others: usize| zeros > bytes.len() / 16 && zeros > 8 * others;
    if are_high_bytes(odd, even) {
        Some(Encoding::UTF_16LE)
    } else if are_high_bytes(even, odd) {
        Some(Encoding::UTF_16BE)
    } else {
        None
    }
}

/// Whether the bytes are UTF-8, whole or damaged.
///
/// Text in a code page is seldom valid UTF-8 by chance. So a few bad bytes among as many good
/// characters are damage, and to read them all as a code page would garble the good ones.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    let mut end = 0;
    for run in bytes.chunk_by(|one, next| one.is_ascii() == next.is_ascii()) {
        let before = &bytes[..end];
        end += run.len();
        match str::from_utf8(run) {
            _ if run.is_ascii() => {}
            Ok(_) if is_letter_and_punctuation(before, run, &bytes[end..]) => {}
            Ok(text) => good += text.chars().count(),
            Err(_) => {
                good += characters_in_long_stretches(run);
                bad += run.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
            }
        }
    }
    good >= bad.max(1) || bytes.is_ascii()
}

/// Counts the valid characters in a damaged run of bytes. East Asian code pages give one or two in
/// a row by chance, so only longer stretches count.
fn characters_in_long_stretches(run: &[u8]) -> usize {
    let stretches = run.utf8_chunks().map(|chunk| chunk.valid().chars().count());
    stretches.filter(|&length| length > 2).sum()
}

/// Whether a valid UTF-8 character is rather the last letter of a word in Windows-1252, and the
/// punctuation after it.
///
/// The bytes of `ß…` are also a digit of the N'Ko script, which nobody glues to `Spa`. Only pairs
/// that are as implausible count: `Ä…` is also the Polish `ą`, which is taken at its word.
fn is_letter_and_punctuation(before: &[u8], run: &[u8], after: &[u8]) -> bool {
    let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(run);
    let mut characters = text.chars();
    let (Some(letter), Some(sign), None) =
        (characters.next(), characters.next(), characters.next())
    else {
        return false;
    };
    let ends_a_word = match (before, letter) {
        ([.., last], 'ß') => last.is_ascii_alphabetic(),
        ([.., one, two], 'É' | 'Ó' | 'Ö' | 'Ü') => {
            let goes_on = after.first().is_some_and(u8::is_ascii_alphabetic);
            one.is_ascii_uppercase() && two.is_ascii_uppercase() && !goes_on
        }
        _ => false,
    };
    ends_a_word && "…’”“»«–—\u{a0}".contains(sign)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_and_its_punctuation_are_not_taken_for_utf8() {
        for text in ["Spaß…", "groß\u{a0}und Spaß—so", "CAFÉ…", "MENÜ\u{a0}1"] {
            let (bytes, ..) = encoding_rs::WINDOWS_1252.encode(text);
            assert!(str::from_utf8(&bytes).is_ok(), "{text}");
            let Detected { encoding, is_guess } = detect(&bytes);
            assert_eq!((encoding.decode(&bytes).0.as_ref(), is_guess), (text, true));
        }
    }

    #[test]
    fn real_utf8_is_never_a_guess() {
        let texts = "są xλ 2πr Akɔ ABɔk OʻZ TOGʻ PDFх CPU酔 x₁ '߅' a߅߆ Spa߅é USD؟ Spaß… a😀";
        for text in texts.split(' ').chain([""]) {
            assert_eq!(detect(text.as_bytes()), Detected::certain(Encoding::UTF_8), "{text}");
        }
    }

    #[test]
    fn damaged_utf8_is_not_taken_for_a_code_page() {
        let cut_short = &"你好世界啊".as_bytes()[..14];
        for bytes in [b"\xce\xbbx.x -- caf\xe9", cut_short] {
            assert_eq!(detect(bytes).encoding, Encoding::UTF_8);
        }
    }
}
