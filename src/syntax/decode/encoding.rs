//! The encodings that a file can be read in, and the names by which `--encoding` knows them.
//!
//! `encoding_rs` has all those of the WHATWG Encoding Standard. That standard leaves out most of
//! the code pages of DOS and the Windows console, so the common ones are tables here.

use std::borrow::Cow;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// A way to store text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Whatwg(&'static encoding_rs::Encoding),
    Dos(&'static DosCodePage),
}

/// A code page that agrees with ASCII on the bytes below 128.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DosCodePage {
    name: &'static str,
    /// The characters of the bytes from 128 to 255, with U+FFFD for a byte that has none.
    upper_half: &'static str,
}

#[derive(Debug, thiserror::Error)]
#[error("no encoding has this name; examples are utf-8, utf-16le, cp1252, koi8-r and shift_jis")]
pub(crate) struct UnknownEncoding;

impl Encoding {
    pub(crate) const UTF_8: Encoding = Encoding::Whatwg(UTF_8);
    pub(crate) const UTF_16LE: Encoding = Encoding::Whatwg(UTF_16LE);
    pub(crate) const UTF_16BE: Encoding = Encoding::Whatwg(UTF_16BE);

    /// The standard name, which `--encoding` accepts.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Encoding::Whatwg(encoding) => encoding.name(),
            Encoding::Dos(page) => page.name,
        }
    }

    pub(crate) fn is_utf16(self) -> bool {
        self == Encoding::UTF_16LE || self == Encoding::UTF_16BE
    }

    /// Decodes all the bytes, and tells whether any are not of this encoding. Each such sequence
    /// becomes U+FFFD.
    pub(crate) fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        let text: String = match self {
            // The standard maps the bytes that such a code page lacks to control characters.
            Encoding::Whatwg(encoding) if encoding.is_single_byte() => {
                let (text, _) = encoding.decode_without_bom_handling(bytes);
                text.replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "\u{fffd}")
            }
            Encoding::Whatwg(encoding) => return encoding.decode_without_bom_handling(bytes),
            Encoding::Dos(page) => {
                let characters: Vec<char> =
                    ('\0'..='\x7f').chain(page.upper_half.chars()).collect();
                bytes.iter().map(|&byte| characters[usize::from(byte)]).collect()
            }
        };
        let is_malformed = text.contains(char::REPLACEMENT_CHARACTER);
        (Cow::Owned(text), is_malformed)
    }

    fn for_label(label: &str) -> Option<Encoding> {
        let whatwg = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let dos = DOS_CODE_PAGES.into_iter().find(|page| page.name().eq_ignore_ascii_case(label));
        whatwg.map(Encoding::Whatwg).or(dos)
    }
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    /// Reads a WHATWG label, or a name as `iconv`, Python or Windows spells it.
    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        Encoding::for_label(name)
            .or_else(|| Encoding::for_label(&standard_label(name)))
            .ok_or(UnknownEncoding)
    }
}

/// Respells a name as a label: `Latin-1` as `latin1`, and `win1250` as `windows-1250`.
fn standard_label(name: &str) -> String {
    let name = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let prefixes = ["windows", "win", "cp", "ibm", "dos", "oem", "ms"];
    let without_prefix = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix));
    let label = match without_prefix.unwrap_or(&name) {
        "65001" | "utf8sig" | "utf8bom" => "utf-8",
        "1200" | "utf16" | "utf16le" => "utf-16le",
        "1201" | "utf16be" => "utf-16be",
        "932" | "shiftjis" => "shift_jis",
        "936" | "euccn" => "gbk",
        "949" | "euckr" | "uhc" => "euc-kr",
        "950" => "big5",
        "eucjp" => "euc-jp",
        "iso2022jp" => "iso-2022-jp",
        "koi8r" => "koi8-r",
        "koi8u" => "koi8-u",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        number => match number.parse::<u16>() {
            Ok(874 | 1250..=1258) => return format!("windows-{number}"),
            Ok(_) => return format!("ibm{number}"),
            Err(_) => &name,
        },
    };
    label.to_owned()
}

const DOS_CODE_PAGES: [Encoding; 5] = [IBM437, IBM737, IBM850, IBM852, IBM869];

/// The code page of the United States.
pub(super) const IBM437: Encoding = Encoding::Dos(&DosCodePage {
    name: "IBM437",
    upper_half: "\
        ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
        áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
        αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}",
});

/// The code page of Greece.
pub(super) const IBM737: Encoding = Encoding::Dos(&DosCodePage {
    name: "IBM737",
    upper_half: "\
        ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθ\
        ικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
        ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u{a0}",
});

/// The code page of Western Europe.
pub(super) const IBM850: Encoding = Encoding::Dos(&DosCodePage {
    name: "IBM850",
    upper_half: "\
        ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ\
        áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
        └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
        ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
});

/// The code page of Central Europe.
pub(super) const IBM852: Encoding = Encoding::Dos(&DosCodePage {
    name: "IBM852",
    upper_half: "\
        ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×č\
        áíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
        └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀\
        ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}",
});

/// The code page of Greece, in the order that IBM gave it.
pub(super) const IBM869: Encoding = Encoding::Dos(&DosCodePage {
    name: "IBM869",
    upper_half: "\
        \u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}Ά\u{fffd}·¬¦‘’Έ―ΉΊΪΌ\u{fffd}\u{fffd}ΎΫ©Ώ²³ά£έήί\
        ϊΐόύΑΒΓΔΕΖΗ½ΘΙ«»░▒▓│┤ΚΛΜΝ╣║╗╝ΞΟ┐\
        └┴┬├─┼ΠΡ╚╔╩╦╠═╬ΣΤΥΦΧΨΩαβγ┘┌█▄δε▀\
        ζηθικλμνξοπρσςτ΄\u{ad}±υφχ§ψ΅°¨ωϋΰώ■\u{a0}",
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_names_its_encoding() {
        for (standard, spellings) in [
            ("UTF-8", "utf8 UTF-8 utf_8 cp65001 utf-8-sig"),
            ("UTF-16LE", "utf-16le utf16 UTF16LE utf_16_le"),
            ("UTF-16BE", "utf-16be utf16be"),
            ("windows-1252", "cp1252 CP-1252 1252 win1252 latin1 Latin-1 iso-8859-1 iso8859_1"),
            ("windows-1250", "cp1250 Windows1250"),
            ("KOI8-R", "koi8-r koi8_r koi8r"),
            ("Shift_JIS", "sjis shift-jis ShiftJIS cp932"),
            ("GBK", "gbk gb2312 cp936"),
            ("EUC-KR", "euc-kr euc_kr cp949"),
            ("IBM866", "cp866 866"),
            ("IBM737", "cp737 IBM737 dos-737"),
        ] {
            for spelling in spellings.split(' ').chain([standard]) {
                assert_eq!(spelling.parse::<Encoding>().unwrap().name(), standard, "{spelling}");
            }
        }
        for name in ["", "cp", "cp1", "klingon", "utf-32", "replacement"] {
            assert!(name.parse::<Encoding>().is_err(), "{name}");
        }
    }

    #[test]
    fn a_dos_code_page_has_a_character_for_every_byte() {
        let bytes: Vec<u8> = (0..=255).collect();
        for page in DOS_CODE_PAGES {
            assert_eq!(page.decode(&bytes).0.chars().next_back(), Some('\u{a0}'), "{page:?}");
        }
    }
}
