//! The human languages whose text the guess of a code page knows, and the code pages of each.
//!
//! A cost is in bits: what costs one more is taken to be half as likely. Western European text in
//! Windows-1252 costs least, so it wins wherever the bytes leave the choice open.

use std::ops::RangeInclusive;

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, GBK, IBM866, ISO_8859_2, ISO_8859_7, KOI8_R, KOI8_U, SHIFT_JIS,
    WINDOWS_874, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254,
    WINDOWS_1255, WINDOWS_1256, WINDOWS_1257, WINDOWS_1258,
};

use super::encoding::Encoding::{self, Whatwg};
use super::encoding::{IBM437, IBM737, IBM850, IBM852, IBM869};

/// A code page, with the cost of assuming that a text of its language was saved in it.
type CodePages = &'static [(Encoding, f32)];

/// What the guess knows of one language, or of several that are spelt alike.
pub(super) struct NaturalLanguage {
    /// The cost of assuming that a text is in this language.
    pub cost: f32,
    /// The letters beyond ASCII in lower case, roughly from the most frequent to the least. A
    /// language with thousands lists only some of the most frequent.
    pub letters: &'static str,
    pub script: Script,
    pub code_pages: CodePages,
}

/// How a language writes its words.
pub(super) enum Script {
    /// A word is mostly ASCII letters, with an accented one here and there.
    Latin {
        /// The ASCII letters that the language's own words seldom have.
        rare: &'static str,
        /// The letters that stand only before a vowel, as `ñ` does in Spanish.
        before_vowel: &'static str,
    },
    /// A word is in another alphabet, and has no ASCII letter.
    Alphabet,
    /// A character takes two bytes. A national standard keeps those in everyday use together, so
    /// they are the ones whose bytes in `standard` lie in these two ranges.
    EastAsian { standard: Encoding, first: RangeInclusive<u8>, second: RangeInclusive<u8> },
}

const WESTERN: CodePages = &[(Whatwg(WINDOWS_1252), 0.0), (IBM850, 7.0), (IBM437, 8.0)];
const CENTRAL: CodePages = &[(Whatwg(WINDOWS_1250), 0.0), (Whatwg(ISO_8859_2), 2.0), (IBM852, 6.0)];
const TURKISH: CodePages = &[(Whatwg(WINDOWS_1254), 0.0)];
const BALTIC: CodePages = &[(Whatwg(WINDOWS_1257), 0.0)];
const VIETNAMESE: CodePages = &[(Whatwg(WINDOWS_1258), 0.0)];
const CYRILLIC: CodePages = &[
    (Whatwg(WINDOWS_1251), 0.0),
    (Whatwg(KOI8_R), 2.0),
    (Whatwg(KOI8_U), 3.0),
    (Whatwg(IBM866), 3.0),
];
const GREEK: CodePages =
    &[(Whatwg(WINDOWS_1253), 0.0), (Whatwg(ISO_8859_7), 2.0), (IBM737, 3.0), (IBM869, 5.0)];
const HEBREW: CodePages = &[(Whatwg(WINDOWS_1255), 0.0)];
const ARABIC: CodePages = &[(Whatwg(WINDOWS_1256), 0.0)];
const THAI: CodePages = &[(Whatwg(WINDOWS_874), 0.0)];

const fn latin(
    cost: f32,
    code_pages: CodePages,
    letters: &'static str,
    rare: &'static str,
    before_vowel: &'static str,
) -> NaturalLanguage {
    NaturalLanguage { cost, letters, script: Script::Latin { rare, before_vowel }, code_pages }
}

const fn alphabet(cost: f32, code_pages: CodePages, letters: &'static str) -> NaturalLanguage {
    NaturalLanguage { cost, letters, script: Script::Alphabet, code_pages }
}

pub(super) static LANGUAGES: [NaturalLanguage; 30] = [
    latin(1.0, WESTERN, "üäöß", "qxy", ""),              // German
    latin(1.0, WESTERN, "éèàêçôîùâûœëï", "kwz", "çœ"),   // French
    latin(1.0, WESTERN, "óáíéñúüºª", "kw", "ñ"),         // Spanish
    latin(2.0, WESTERN, "ãçáéíóõúêâàôºª", "kwy", "ç"),   // Portuguese
    latin(3.0, WESTERN, "èàòùéì", "jkwxy", ""),          // Italian
    latin(3.0, WESTERN, "äöåé", "qwxz", ""),             // Swedish and Finnish
    latin(3.0, WESTERN, "øæåé", "cqwxz", ""),            // Danish and Norwegian
    latin(3.0, WESTERN, "éëïóèöü", "qxy", ""),           // Dutch
    latin(6.0, WESTERN, "ðáíæóöþúýé", "cqwz", ""),       // Icelandic
    latin(4.0, CENTRAL, "łęążśóćńź", "qvx", ""),         // Polish
    latin(5.0, CENTRAL, "íářčéýžěšůúňťďó", "qwx", ""),   // Czech
    latin(6.0, CENTRAL, "áíčýéúťžľšóäňôďĺŕ", "qwx", ""), // Slovak
    latin(6.0, CENTRAL, "áéóöőíüúű", "qwx", ""),         // Hungarian
    latin(6.0, CENTRAL, "čšćžđ", "qwxy", ""),            // Croatian and Slovene
    latin(7.0, CENTRAL, "ăţşîâ", "kqwy", ""),            // Romanian
    latin(6.0, TURKISH, "ışüçğöİâî", "qwx", ""),         // Turkish
    latin(7.0, BALTIC, "šėųįąžūčę", "qwx", ""),          // Lithuanian
    latin(7.0, BALTIC, "āēīšņļūķžģč", "qwxy", ""),       // Latvian
    latin(10.0, VIETNAMESE, "\u{323}\u{301}\u{300}đôê\u{309}ưáàơâăóíúéùè\u{303}", "fjwz", ""),
    alphabet(4.0, CYRILLIC, "оеаинтрсвлкпдмузяыьбйчжгцфхюшщэёъ"), // Russian
    alphabet(7.0, CYRILLIC, "оанивітерскпдлумзябчьйгжцєхфюшїщґ"), // Ukrainian
    alphabet(7.0, CYRILLIC, "аеиотнрвсдпклзмъябучжгфйцшщхюјљњћђџ"), // Bulgarian and Serbian
    alphabet(5.0, GREEK, "αοετνισρμηπκςυλίάέόήγδχωθφύώβξζψϊΐϋ"),
    alphabet(10.0, HEBREW, "ויהלמתרשאבנקדעסםפכחןגטצךזץף"),
    alphabet(9.0, ARABIC, "اليمرتونةدفعسبحقكصأهطجخذشإضغزىئثءظؤآ"),
    alphabet(10.0, THAI, "านรอ่กม้งเัีดลิยตวบทสะไแขหคจพปืู์็ุำชใึถโผซฟภณญธษศๆ"),
    // Japanese
    NaturalLanguage {
        cost: 4.0,
        letters: "ー日本語人大一年中出力数値世界",
        script: Script::EastAsian {
            standard: Whatwg(EUC_JP),
            first: 0xb0..=0xcf,
            second: 0xa1..=0xfe,
        },
        code_pages: &[(Whatwg(SHIFT_JIS), 0.0), (Whatwg(EUC_JP), 2.0)],
    },
    // Simplified Chinese
    NaturalLanguage {
        cost: 4.0,
        letters: "的一是不了在有人我你他这个中大上为来到好们和国要时数用文件结果输出入函值行程序世界错误",
        script: Script::EastAsian {
            standard: Whatwg(GBK),
            first: 0xb0..=0xd7,
            second: 0xa1..=0xfe,
        },
        code_pages: &[(Whatwg(GBK), 0.0)],
    },
    // Traditional Chinese
    NaturalLanguage {
        cost: 6.0,
        letters: "的一是不了在有人我你他這個中大上為來到好們和國要時數用文件結果輸出入函值行程式世界錯誤",
        script: Script::EastAsian {
            standard: Whatwg(BIG5),
            first: 0xa4..=0xc5,
            second: 0x40..=0xfe,
        },
        code_pages: &[(Whatwg(BIG5), 0.0)],
    },
    // Korean
    NaturalLanguage {
        cost: 5.0,
        letters: "다이니는을지에의하가를수로시스정한기고서사자은습합요리그어있없일함안녕세계값결과입력출",
        script: Script::EastAsian {
            standard: Whatwg(EUC_KR),
            first: 0xb0..=0xc8,
            second: 0xa1..=0xfe,
        },
        code_pages: &[(Whatwg(EUC_KR), 0.0)],
    },
];
