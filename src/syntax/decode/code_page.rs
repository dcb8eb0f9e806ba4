//! Which code page a file is in, when it is neither UTF-8 nor UTF-16.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};
use rustc_hash::FxHashSet;

/// Greek is last, as its one byte for λ is also the second of Korean's two.
const WITH_LAMBDA: [&Encoding; 6] = [GBK, SHIFT_JIS, EUC_KR, EUC_JP, BIG5, WINDOWS_1253];

pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
    let by_lambda = || WITH_LAMBDA.into_iter().find(|encoding| binds_with_lambda(encoding, bytes));
    let by_kana = || has_kana(bytes).then_some(SHIFT_JIS);
    by_lambda().or_else(by_kana).or_else(|| by_words(bytes)).unwrap_or(WINDOWS_1252)
}

/// A program's only letter beyond ASCII is often λ, which is too little for statistics.
fn binds_with_lambda(encoding: &'static Encoding, bytes: &[u8]) -> bool {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text = text.unwrap_or_default();
    text.match_indices('λ').any(|(at, lambda)| {
        let starts_a_term = text[..at].chars().next_back().is_none_or(|c| " \t\r\n(.=".contains(c));
        let parameter = text[at + lambda.len()..].trim_start_matches(' ');
        starts_a_term && parameter.starts_with(|c: char| c.is_ascii_lowercase())
    })
}

/// Half the bytes of a word in katakana are ASCII letters, so it has no long run of others.
fn has_kana(bytes: &[u8]) -> bool {
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes);
    text.is_some_and(|text| text.contains(|c| matches!(c, 'ぁ'..='ヶ')))
}

/// Only words in another script are left to the detector, which takes a list of accented vowels for
/// Russian or Japanese. Such a list repeats no letter.
fn by_words(bytes: &[u8]) -> Option<&'static Encoding> {
    const SHORTEST_WORD: usize = 3;
    let mut letters = bytes.split(u8::is_ascii).filter(|run| run.len() >= SHORTEST_WORD).flatten();
    let mut seen = FxHashSet::default();
    letters.any(|letter| !seen.insert(letter)).then(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    })
}

#[cfg(test)]
mod tests {
    use encoding_rs::WINDOWS_1251;

    use super::*;

    #[track_caller]
    fn survives(text: &str, encoding: &'static Encoding) {
        let (bytes, ..) = encoding.encode(text);
        assert_eq!(guess(&bytes).decode(&bytes).0, text, "{}", encoding.name());
    }

    #[test]
    fn a_lambda_survives_every_code_page_that_has_one() {
        for encoding in WITH_LAMBDA {
            survives("(λx.x x) λy y", encoding);
        }
    }

    #[test]
    fn words_in_other_scripts_survive() {
        survives("main = putStrLn \"Привет, мир\"", WINDOWS_1251);
        survives("main = putStrLn \"Καλημέρα κόσμε\"", WINDOWS_1253);
        survives("main = putStrLn \"こんにちは世界\"", SHIFT_JIS);
        survives("main = putStrLn \"テスト\"", SHIFT_JIS);
        survives("main = putStrLn \"你好，这是一个程序，它打印一行文字\"", GBK);
        survives("main = putStrLn \"안녕하세요 세계\"", EUC_KR);
    }

    #[test]
    fn western_accents_and_signs_survive() {
        for text in
            ["'ñ'", "\"Zoë £5 × ½\"", "-- größe", "\"àéîõü\"", "\"äöüß\"", "\"aeiouáéíóúÁÉÍÓÚ\""]
        {
            survives(text, WINDOWS_1252);
        }
    }
}
