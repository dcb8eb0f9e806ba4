//! Guesses the code page of a file that is neither UTF-8 nor UTF-16.
//!
//! The file is read in every code page of every language, and the reading that is least unlikely
//! wins. `chardetng`, which was made for web pages, has a vote but not the last word: it knows
//! which letters follow each other, but it is often wrong on the word or two beyond ASCII that a
//! program has, and it knows neither λ nor most code pages of DOS.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::cost::Model;
use super::encoding::{Encoding, IBM437};
use super::language::LANGUAGES;

/// The cost of a code page that `chardetng` proposes and that a language does not list.
const UNLISTED_CODE_PAGE: f32 = 8.0;

/// The likeliest code page that has a character for each of the bytes.
pub(super) fn guess(bytes: &[u8]) -> Encoding {
    let sample = sample(bytes);
    let vote = Vote::on(&sample);
    let mut candidates = Vec::new();
    for language in &LANGUAGES {
        let model = Model::new(language);
        for &(encoding, cost) in
            language.code_pages.iter().chain(&[(vote.encoding, UNLISTED_CODE_PAGE)])
        {
            let (text, _) = encoding.decode(&sample);
            let support = if text == vote.text { vote.weight } else { 0.0 };
            candidates.push((encoding, language.cost + cost + model.cost(&text) - support));
        }
    }
    candidates.sort_by(|(_, one), (_, other)| one.total_cmp(other));

    let mut refuted = Vec::new();
    for (encoding, _) in candidates {
        if !refuted.contains(&encoding) {
            let (_, is_malformed) = encoding.decode(bytes);
            if !is_malformed {
                return encoding;
            }
            refuted.push(encoding);
        }
    }
    // This code page has a character for every byte.
    IBM437
}

/// The first of the bytes beyond ASCII, with the ASCII that stands near them.
fn sample(bytes: &[u8]) -> Vec<u8> {
    const SIZE: usize = 16 << 10;
    const CONTEXT: usize = 40;
    let mut sample = Vec::new();
    for run in bytes.chunk_by(|one, next| one.is_ascii() == next.is_ascii()) {
        if sample.len() >= SIZE {
            break;
        } else if run.is_ascii() && run.len() > 2 * CONTEXT {
            sample.extend([&run[..CONTEXT], b"\n", &run[run.len() - CONTEXT..]].concat());
        } else {
            sample.extend(run.iter().take(SIZE));
        }
    }
    sample
}

/// The guess of `chardetng`.
struct Vote {
    encoding: Encoding,
    /// The sample as that encoding reads it. Every code page that reads it so gets the vote.
    text: String,
    /// The bits that the vote takes off a cost. They grow with the text that it could go by.
    weight: f32,
}

impl Vote {
    fn on(sample: &[u8]) -> Vote {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, true);
        let encoding = Encoding::Whatwg(detector.guess(None, Utf8Detection::Deny));
        // A rule that is drawn by repeating one sign tells nothing, however long it is.
        let mut informative: Vec<_> = sample.iter().filter(|byte| !byte.is_ascii()).collect();
        informative.dedup();
        let count = informative.len() as f32;
        let weight = count.min(2.0 + count / 2.0);
        Vote { encoding, text: encoding.decode(sample).0.into_owned(), weight }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encode(text: &str, encoding: Encoding) -> Vec<u8> {
        if let Encoding::Whatwg(encoding) = encoding {
            return encoding.encode(text).0.into_owned();
        }
        let byte_of = |character: char| {
            (0..=255).find(|&byte| encoding.decode(&[byte]).0.starts_with(character)).unwrap()
        };
        text.chars().map(byte_of).collect()
    }

    /// Saves each text, as a string in a program, in each code page, and reads it back.
    #[track_caller]
    fn are_read_back(code_pages: &[&str], texts: &[&str]) {
        let mut misread = Vec::new();
        for name in code_pages {
            for text in texts {
                let program = format!("main = putStrLn \"{text}\"\n");
                let bytes = encode(&program, name.parse().unwrap());
                let encoding = super::super::detect(&bytes).encoding;
                let (read, _) = encoding.decode(&bytes);
                if read != program {
                    misread.push(format!("{text} in {name} as {}: {read}", encoding.name()));
                }
            }
        }
        assert!(misread.is_empty(), "{}", misread.concat());
    }

    #[test]
    fn a_lambda_is_read_in_every_code_page_that_has_one() {
        are_read_back(
            &["gbk", "shift_jis", "euc-kr", "euc-jp", "big5", "cp1253", "cp737", "cp869"],
            &["(λx.x x) λy y", " λx.x", " λf. λx. f x", " λx λy x", "(λn -> n + 1)"],
        );
    }

    #[test]
    fn western_words_and_signs_are_read() {
        let words = "ñ ß é € £5 ¥5 20°C ½ m² © ™ größe naïve ¿Qué? él où Ångström CAFÉ Spaß… \
                     àéîõü äöüß ÄÖÜ æøå aeiouáéíóúÁÉÍÓÚ áéíóúüñ “café” fenêtre año";
        are_read_back(&["cp1252"], &words.split(' ').collect::<Vec<_>>());
        are_read_back(
            &["cp1252"],
            &["Zoë £5 × ½", "São João", "10 år. Det", "10 år sedan.", "5 µs"],
        );
    }

    #[test]
    fn a_rule_of_repeated_signs_does_not_outvote_a_word() {
        for sign in ["·", "—", "•", "¯", "°", "§", "¤"] {
            let rules = format!("\n-- {}", sign.repeat(72)).repeat(6);
            are_read_back(&["cp1252"], &[&format!("café{rules}")]);
        }
        are_read_back(&["cp866"], &[&format!("Привет, мир\n-- {}", "─".repeat(72))]);
    }

    #[test]
    fn central_european_words_are_read() {
        are_read_back(
            &["cp1250"],
            &["Dzień", "Łódź", "żółw", "Cześć", "Dziękuję", "Dobrý večer", "Příliš žluťoučký kůň"],
        );
        are_read_back(&["cp1250", "iso-8859-2", "cp852"], &["Proszę podać liczbę większą od zera"]);
    }

    #[test]
    fn words_in_other_alphabets_are_read() {
        are_read_back(
            &["cp1251", "koi8-r", "cp866"],
            &[
                "Привет",
                "Привет, мир",
                "Ошибка",
                r"Итого:\nсписок пуст",
                "Введите число больше нуля",
            ],
        );
        are_read_back(&["cp1253", "cp737", "cp869"], &["Καλημέρα κόσμε", "Η λίστα είναι άδεια"]);
        are_read_back(&["cp1253"], &["Καλημέρα", "Γειά σου"]);
        are_read_back(&["iso-8859-5"], &["Введите число больше нуля, и программа его напечатает"]);
        are_read_back(&["cp1255"], &["שלום עולם, הרשימה ריקה"]);
    }

    #[test]
    fn east_asian_words_are_read() {
        are_read_back(&["shift_jis", "euc-jp"], &["テスト", "こんにちは世界", "日本語"]);
        are_read_back(
            &["gbk"],
            &["你好", "中文", "测试", "错误", "你好，这是一个程序，它打印一行文字"],
        );
        are_read_back(&["big5"], &["你好，這是一個程式"]);
        are_read_back(&["euc-kr"], &["안녕", "한글", "테스트", "안녕하세요 세계"]);
    }

    #[test]
    fn a_word_at_the_end_of_a_long_file_is_found() {
        are_read_back(&["cp1251"], &[&format!("{} Привет, мир", "filler ".repeat(10_000))]);
    }
}
