//! Writes a trace as a LaTeX document, which needs only the packages that every installation has.
//!
//! A step is a paragraph of small boxes, so that a term of any length breaks across lines and
//! pages. Only letters, digits and character codes of the program reach TeX, so no name or string
//! can be taken for a command.

use super::{Line, Reporter, printable};
use crate::debugger::Status;
use crate::machine::Semantics;
use crate::term::{Mark, Piece, Text, TokenClass};

/// The preamble, which goes before the first step.
pub(crate) const LATEX_OPENING: &str = r"\documentclass{article}
\usepackage{amssymb}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\newcommand{\row}[1]{\par\hangindent=12.5em\makebox[11.5em][l]{#1}}
\newcommand{\step}[2]{\row{\makebox[2em][r]{\scriptsize #1}\ $\longmapsto$\ {\small(#2)}}}
\newcommand{\focus}[1]{\underline{\smash{#1}\vphantom{y}}}
\newcommand{\lanswer}{\lfloor\!\!\lfloor}
\newcommand{\ranswer}{\rfloor\!\!\rfloor}
\begin{document}
\raggedright";

/// The end of the document, which goes after the last step.
pub(crate) const LATEX_CLOSING: &str = r"\end{document}";

/// A line may break after this many characters with no space among them.
const MAX_UNBROKEN_LENGTH: usize = 24;
/// A new paragraph starts after this many boxes, as TeX holds a paragraph in a memory of fixed
/// size.
const BOXES_PER_PARAGRAPH: usize = 4000;

impl Reporter<'_> {
    /// Writes the rule that led to this step, the configuration, and the `output` that the step
    /// printed. The last step has a `status`, and says how the run ended.
    pub(crate) fn step_latex(
        &self,
        machine: &dyn Semantics,
        output: &str,
        status: Option<&Status>,
    ) -> String {
        let source = match machine.last_rule() {
            Some(rule) => format!("\\step{{{}}}{{{}}}%\n", machine.steps(), rule.label),
            None => "\\bigskip\\row{}%\n".to_owned(),
        };
        let mut typesetter = Typesetter { source, ..Typesetter::default() };
        typesetter.term(&machine.configuration());
        if !output.is_empty() {
            typesetter.verbatim("prints", output);
        }
        let ending = status.map(|status| self.ending(status, machine)).unwrap_or_default();
        if let Some(Line { text, .. }) = ending.first() {
            typesetter.verbatim("ends", text);
        }
        typesetter.source
    }
}

/// Collects the LaTeX source of one step.
#[derive(Default)]
struct Typesetter {
    source: String,
    /// Whether the boxes being added belong to the focus, which is underlined.
    is_in_focus: bool,
    /// The number of characters since the last place where the line may break.
    unbroken: usize,
    /// The number of boxes in this paragraph.
    boxes: usize,
}

impl Typesetter {
    fn term(&mut self, term: &Text) {
        for (piece, spelling) in term.pieces() {
            match piece {
                Piece::Token(class) => self.token(class, spelling),
                Piece::Break => self.space(),
                Piece::Mark(mark) => self.is_in_focus = mark == Mark::Focus,
                Piece::EndMark => self.is_in_focus = false,
                Piece::Group(_) | Piece::EndGroup => {}
            }
        }
    }

    /// Adds a row of plain text in the typewriter font, with a label in the margin.
    fn verbatim(&mut self, label: &str, text: &str) {
        self.source += &format!("\\row{{\\hfill\\small {label}\\quad}}%\n");
        self.token(TokenClass::Literal, &printable(text));
    }

    /// Adds a token word by word, and cuts a long word into boxes between which the line may break.
    fn token(&mut self, class: TokenClass, spelling: &str) {
        if let Some(symbol) = symbol(spelling).filter(|_| class != TokenClass::Literal) {
            return self.add_box(&format!("${symbol}$"), 1);
        }
        for (position, word) in spelling.split(' ').enumerate() {
            if position > 0 {
                self.space();
            }
            for part in Vec::from_iter(word.chars()).chunks(MAX_UNBROKEN_LENGTH) {
                self.add_box(&typeset(class, &String::from_iter(part)), part.len());
            }
        }
    }

    fn space(&mut self) {
        self.add_box("\\ ", 0);
        self.allow_break();
    }

    /// Adds one box, which shows `width` characters.
    fn add_box(&mut self, latex: &str, width: usize) {
        if width > 0 && self.unbroken + width > MAX_UNBROKEN_LENGTH {
            self.allow_break();
        }
        self.unbroken += width;
        self.boxes += 1;
        if self.is_in_focus {
            self.source += &format!("\\focus{{{latex}}}");
        } else {
            self.source += latex;
        }
    }

    fn allow_break(&mut self) {
        self.unbroken = 0;
        self.source += "\\allowbreak\n";
        if self.boxes > BOXES_PER_PARAGRAPH {
            self.boxes = 0;
            self.source += "\\row{}%\n";
        }
    }
}

/// Sets a word in the font of its class.
fn typeset(class: TokenClass, word: &str) -> String {
    let font = match class {
        _ if let Some(symbol) = symbol(word).filter(|_| class != TokenClass::Literal) => {
            return format!("${symbol}$");
        }
        TokenClass::Literal => return format!("\\texttt{{{}}}", spelled(word, in_literal)),
        TokenClass::Variable | TokenClass::Library => "textit",
        TokenClass::Keyword | TokenClass::Constructor => "textsf",
        TokenClass::Number | TokenClass::Operator | TokenClass::Punctuation => "textrm",
    };
    format!("\\{font}{{{}}}", spelled(word, in_term))
}

fn spelled(word: &str, spell: fn(char) -> String) -> String {
    word.chars().map(spell).collect()
}

/// Returns the command for a word that is set as one mathematical symbol.
fn symbol(word: &str) -> Option<&'static str> {
    Some(match word {
        "->" => r"\to",
        "<=" => r"\leq",
        ">=" => r"\geq",
        "/=" => r"\neq",
        "*" => r"\times",
        "⟩f" => r"\rangle_f",
        "⟩b" => r"\rangle_b",
        "⟩n" => r"\rangle_n",
        "⟩d" => r"\rangle_d",
        _ => return None,
    })
}

/// Spells a character of a name, a keyword or an operator.
fn in_term(character: char) -> String {
    match character {
        '(' | ')' | '[' | ']' | '<' | '>' | '|' | '+' | '-' | '=' => format!("${character}$"),
        '.' | ',' | ';' | ':' | '@' => character.into(),
        '{' | '}' => format!("$\\{character}$"),
        '#' | '_' => format!("\\{character}"),
        '\'' => "$'$".into(),
        _ if is_letter(character) => character.into(),
        _ if let Some(command) = math(character) => format!("${command}$"),
        _ => format!("\\texttt{{\\upshape{}}}", in_literal(character)),
    }
}

/// Spells a character in the typewriter font, which has all of ASCII. A character that no font has
/// is shown by its code point.
fn in_literal(character: char) -> String {
    match character {
        _ if is_letter(character) => character.into(),
        '\'' => r"{\char13}".into(),
        '`' => r"{\char18}".into(),
        '!'..='~' => format!("{{\\char{}}}", character as u32),
        _ if let Some(command) = math(character) => format!("${command}$"),
        _ => format!("{{\\scriptsize[U+{:04X}]}}", character as u32),
    }
}

/// Tells whether a character is a letter or a digit that LaTeX's default fonts have.
fn is_letter(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || (matches!(character, 'À'..='ÿ') && !"ÐðÞþ×÷".contains(character))
}

/// Spells a Greek letter, a subscript or a sign of the notation for math mode.
fn math(character: char) -> Option<String> {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                         mathnormal{o} pi rho varsigma sigma tau upsilon phi chi psi omega";
    let command = match character {
        'α'..='ω' => GREEK.split(' ').nth(character as usize - 'α' as usize)?,
        '₀'..='₉' => return Some(format!("_{}", character as u32 - '₀' as u32)),
        '⟨' => "langle",
        '⟩' => "rangle",
        '⟦' => "lanswer",
        '⟧' => "ranswer",
        '□' => "square",
        '∘' => "circ",
        '∅' => "emptyset",
        '…' => "ldots",
        _ => return None,
    };
    Some(format!("\\{command}"))
}
