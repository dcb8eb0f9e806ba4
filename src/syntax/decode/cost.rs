//! Measures how unlikely a text is in a language.
//!
//! Bytes that are read in the wrong code page give rare letters, signs in the middle of a word,
//! capitals after small letters, and words that mix two scripts, as in `cafИ`. Each of these has a
//! cost, in bits, and the cost of a text is their sum. ASCII is free, as every code page agrees on
//! it.

use rustc_hash::FxHashSet;

use super::language::{NaturalLanguage, Script};

/// The cost of what no text holds: a control character, or a byte that the code page lacks.
const IMPOSSIBLE: f32 = 40.0;
const COMMON_SIGN: f32 = 5.0;
const RARE_SIGN: f32 = 10.0;
/// The cost of a letter of another language.
const FOREIGN_LETTER: f32 = 12.0;
/// The cost of a breach of spelling, such as an ASCII letter next to a Cyrillic one.
const MISSPELLING: f32 = 9.0;
/// The cost of what correct text has now and then, such as two accented letters in a row.
const UNUSUAL: f32 = 4.0;

const COMMON_SIGNS: &str =
    "\u{a0}“”„‘’–—…«»·•°±×÷£€¥§©®™¬²³½µ¿¡№、。，：；！？（）「」『』\u{3000}";
/// The signs that may stand between two letters.
const JOINING_SIGNS: &str = "\u{a0}’–—·…×";

/// Gives texts their cost in one language.
pub(super) struct Model {
    language: &'static NaturalLanguage,
    letters: Vec<char>,
    /// The logarithm of the sum that turns the weights of the letters into probabilities.
    normalizer: f32,
    /// The characters of an East Asian language that are in everyday use.
    everyday: FxHashSet<char>,
}

/// A character with its neighbours. Beyond the ends of the text there are spaces.
#[derive(Clone, Copy)]
struct Window {
    second_previous: char,
    previous: char,
    this: char,
    next: char,
}

impl Model {
    pub(super) fn new(language: &'static NaturalLanguage) -> Self {
        let letters: Vec<char> = language.letters.chars().collect();
        let normalizer = (0..letters.len()).map(weight).sum::<f32>().log2();
        let mut everyday = FxHashSet::default();
        if let Script::EastAsian { standard, first, second } = &language.script {
            for first in first.clone() {
                let row: Vec<u8> = second.clone().flat_map(|second| [first, second]).collect();
                everyday.extend(standard.decode(&row).0.chars());
            }
        }
        Model { language, letters, normalizer, everyday }
    }

    pub(super) fn cost(&self, text: &str) -> f32 {
        let mut characters: Vec<char> = format!("  {text} ").chars().collect();
        blank_escapes(&mut characters);
        let mut cost = take_lambdas(&mut characters);
        if let Script::Latin { rare, .. } = self.language.script {
            let words = characters.split_mut(|character| !character.is_alphabetic());
            cost += words.map(|word| take_latin_word(word, rare)).sum::<f32>();
        }
        let mut last_counted = ' ';
        for &[second_previous, previous, this, next] in characters.array_windows() {
            // People draw a rule by repeating a sign, so a sign counts only once in a row.
            let is_in_word = [previous, this, next].iter().any(|it| it.is_alphabetic());
            if !this.is_ascii() && (is_in_word || this != last_counted) {
                cost += self.character(Window { second_previous, previous, this, next });
                last_counted = this;
            }
        }
        cost
    }

    /// The cost of one character beyond ASCII.
    fn character(&self, window: Window) -> f32 {
        let Window { second_previous, previous, this, .. } = window;
        let small = this.to_lowercase().next().unwrap_or(this);
        let rank = self.letters.iter().position(|&letter| letter == this || letter == small);
        let is_letter = rank.is_some() || (this.is_alphabetic() && !COMMON_SIGNS.contains(this));
        if this.is_control() || this == char::REPLACEMENT_CHARACTER {
            IMPOSSIBLE
        } else if !is_letter {
            self.sign(window)
        } else if this == previous && this == second_previous {
            MISSPELLING
        } else {
            let letter = rank.map_or(FOREIGN_LETTER, |rank| self.normalizer - weight(rank).log2());
            match self.language.script {
                Script::Latin { before_vowel, .. } => {
                    letter + window.capitals() + window.latin_spelling(before_vowel.contains(small))
                }
                Script::Alphabet => letter + window.capitals() + window.alphabet_spelling(),
                Script::EastAsian { .. } => {
                    self.east_asian(this, rank.is_some()) + UNUSUAL * window.ascii_neighbours()
                }
            }
        }
    }

    /// The cost of a character that is no letter.
    fn sign(&self, Window { previous, this, next, .. }: Window) -> f32 {
        let is_common = COMMON_SIGNS.contains(this);
        let sign = if is_common { COMMON_SIGN } else { RARE_SIGN };
        let placement = match (previous.is_alphabetic(), next.is_alphabetic()) {
            // These scripts put no space around a sign, and it stands for two bytes.
            _ if matches!(self.language.script, Script::EastAsian { .. }) => UNUSUAL,
            (true, true) if !JOINING_SIGNS.contains(this) => MISSPELLING,
            (true, _) | (_, true) if !is_common => UNUSUAL,
            _ => 0.0,
        };
        sign + placement
    }

    /// The cost of an East Asian character is about the logarithm of the size of its class: there
    /// are some 128 kana, and some 4,096 characters in everyday use.
    fn east_asian(&self, character: char, is_frequent: bool) -> f32 {
        // Chinese and Korean code pages have kana too, but only Japanese is written with them.
        let is_japanese = self.letters.contains(&'ー');
        match character {
            _ if is_frequent => 7.0,
            'ぁ'..='ヶ' if is_japanese => 7.0,
            // Half-width katakana take one byte each.
            'ｦ'..='ﾟ' => FOREIGN_LETTER,
            _ if self.everyday.contains(&character) => 12.0,
            _ => 22.0,
        }
    }
}

impl Window {
    /// The cost of the letter's case. A capital should start a word, unless all of it is in
    /// capitals.
    fn capitals(self) -> f32 {
        let Window { second_previous, previous, this, next } = self;
        if this.is_uppercase() && previous.is_lowercase() {
            MISSPELLING
        } else if this.is_uppercase() {
            if previous.is_uppercase() { 1.0 } else { 2.0 }
        } else if previous.is_uppercase() && second_previous.is_uppercase() {
            MISSPELLING
        } else if next.is_ascii_uppercase() {
            UNUSUAL
        } else {
            0.0
        }
    }

    /// The cost of an accented letter's neighbours. With `needs_vowel`, a vowel must follow it.
    fn latin_spelling(self, needs_vowel: bool) -> f32 {
        let Window { previous, next, .. } = self;
        let is_alone = !previous.is_alphabetic() && !next.is_alphabetic();
        if is_alone {
            // `Ł5` is `£5` in the wrong code page.
            if previous.is_ascii_digit() || next.is_ascii_digit() { UNUSUAL } else { 0.0 }
        } else if needs_vowel && !is_vowel(next) {
            MISSPELLING
        } else if previous.is_alphabetic() && !previous.is_ascii() {
            UNUSUAL
        } else {
            0.0
        }
    }

    /// The cost of the neighbours of a letter of another alphabet.
    fn alphabet_spelling(self) -> f32 {
        // Greek writes this form of sigma only at the end of a word.
        let follows_last_letter = self.previous == 'ς';
        MISSPELLING * (self.ascii_neighbours() + f32::from(follows_last_letter))
    }

    /// How many of the two neighbours are ASCII letters.
    fn ascii_neighbours(self) -> f32 {
        f32::from(self.previous.is_ascii_alphabetic()) + f32::from(self.next.is_ascii_alphabetic())
    }
}

/// The relative frequency of a language's letter of this rank, from 0, by Zipf's law.
fn weight(rank: usize) -> f32 {
    1.0 / (rank + 2) as f32
}

/// Blanks the letter of an escape such as `\n`, which is no part of the word that follows it.
fn blank_escapes(characters: &mut [char]) {
    for at in 1..characters.len() {
        if characters[at - 1] == '\\' && characters[at].is_ascii_lowercase() {
            characters[at] = ' ';
        }
    }
}

/// Blanks each λ that starts a function, and gives their cost, which is negative.
///
/// λ is often a program's only character beyond ASCII. Before an ASCII letter it would count as a
/// misspelling, when in truth it is strong evidence for the code page.
fn take_lambdas(characters: &mut [char]) -> f32 {
    let mut cost = 0.0;
    for at in 1..characters.len() {
        if characters[at] == 'λ'
            && " \t\r\n(.=".contains(characters[at - 1])
            && let Some(evidence) = function_evidence(&characters[at + 1..])
        {
            characters[at] = ' ';
            cost -= evidence;
        }
    }
    cost
}

/// How surely, in bits, the text after a λ is the rest of a function, if it can be.
fn function_evidence(rest: &[char]) -> Option<f32> {
    let is_in_parameters = |c: &&char| c.is_ascii_alphanumeric() || "_' ".contains(**c);
    let parameters: String = rest.iter().take_while(is_in_parameters).collect();
    if !parameters.trim_start().starts_with(|c: char| c.is_ascii_lowercase() || c == '_') {
        return None;
    }
    let starts_a_term =
        |c: &char| c.is_ascii_lowercase() || c.is_ascii_digit() || "(λ".contains(*c);
    match &rest[parameters.len()..] {
        ['-', '>', ..] | ['→', ..] => Some(12.0),
        // A sentence may end with a dot too, but a space and a capital come after it.
        ['.', ' ', body, ..] if starts_a_term(body) => Some(12.0),
        ['.', body, ..] if starts_a_term(body) || body.is_ascii_uppercase() => Some(12.0),
        // Without its dot, `λx x` looks much like two words.
        _ if parameters.trim_start().contains(' ') => Some(2.0),
        _ => None,
    }
}

/// The cost of a word of a Latin language as a whole. A list of letters is blanked too, as it has
/// been paid for and follows no rule of spelling.
fn take_latin_word(word: &mut [char], rare: &str) -> f32 {
    if word.iter().all(char::is_ascii) {
        return 0.0;
    }
    let small: String = word.iter().flat_map(|letter| letter.to_lowercase()).collect();
    if is_list_of_vowels(word) || ["äöü", "äöüß", "åäö", "æøå"].contains(&small.as_str())
    {
        word.fill(' ');
        word.len() as f32
    } else if small.contains(|letter| rare.contains(letter)) {
        UNUSUAL
    } else if word.iter().any(char::is_ascii) {
        0.0
    } else if word.len() == 1 {
        1.0
    } else {
        UNUSUAL
    }
}

/// Whether a word only lists vowels in order, as in `isAccented c = elem c "áéíóúñÁÉÍÓÚÑ"`. A
/// consonant such as `ñ` may be among them.
fn is_list_of_vowels(word: &[char]) -> bool {
    let vowels: Vec<char> = word.iter().copied().filter(|&it| !"ñÑçÇß".contains(it)).collect();
    let mut cases = vowels.chunk_by(|one, next| one.is_lowercase() == next.is_lowercase());
    vowels.iter().all(|&letter| is_vowel(letter))
        && cases.all(|case| case.len() > 3 && case.is_sorted_by(|one, next| one < next))
        && !vowels.is_empty()
}

fn is_vowel(letter: char) -> bool {
    letter.to_lowercase().all(|small| "aeiouàáâãäåèéêëìíîïòóôõöùúûü".contains(small))
}
