//! Spells a Haskell program from the fuzzer's bytes. Nearly all such programs parse and have their
//! names in scope, so they reach the type checker, which random text seldom does.

/// The forms of each kind of phrase. A letter after `§` stands for a phrase of that kind. The first
/// form is the one that is taken once the bytes have run out.
const FORMS: &[(char, &[&str])] = &[
    ('E', &[
        "1", "2.5", "'c'", "\"s\"", "()", "[]", "§V", "§V", "§V", "§F", "§F", "A", "B", "N", "X",
        "(§E §E)", "(§F §E)", "(§F §E §E)", "(§E §O §E)", "(§O §E)", "(- §E)", "(§E, §E)",
        "[§E, §E]", "[§E .. §E]", "[§E | §P <- §E, §E]", "(\\ §P -> §E)", "(§E :: §S)", "(§F @§T)",
        "(if §E then §E else §E)", "(case §E of { §P -> §E; §P | §E -> §E })",
        "(let { x = §E; y §P = §E } in §E)", "(let { y :: §S; y = §E } in §E)",
        "(let { §P = §E } in §E)", "(do { §P <- §E; §E; §E })", "(§E { field = §E })",
    ]),
    ('V', &["x", "y", "f", "g", "h", "method", "other", "convert", "field"]),
    ('F', &[
        "id", "undefined", "show", "read", "map", "fmap", "foldr", "traverse", "return", "mempty",
        "fromIntegral", "length", "fst", "Just", "Left", "print", "minBound", "succ", "const",
    ]),
    ('O', &["+", "/", "==", "<", ":", "++", "<>", ".", "$", ">>=", "<*>", "`seq`"]),
    ('P', &[
        "_", "x", "y", "0", "'c'", "[]", "A", "(B §P §P)", "(N §P)", "(X §P)", "(§P, §P)",
        "(§P : §P)", "(~§P)", "(!§P)", "(§P :: §T)", "(§E -> §P)",
    ]),
    ('T', &[
        "Int", "a", "a", "b", "Double", "Char", "()", "_", "[§T]", "(§T, §T)", "(§T -> §T)",
        "(§T -> §T)", "(§K §T)", "(§K §T)", "(forall b. §S)", "§K",
    ]),
    ('K', &["Maybe", "D", "N", "S", "IO", "m", "[]", "((->) §T)", "(Either §T)"]),
    ('C', &["Eq", "Show", "Ord", "Num", "C", "C", "Functor", "Monad", "Foldable", "Read", "(R §T)"]),
    ('S', &["§T", "§T", "§C §T => §T", "§C a => §T", "forall a b m. (§C §T, §C §T) => §T"]),
    ('G', &["", "Eq", "Eq, Ord, Show", "§C", "Show, §C"]),
    ('A', &["§E", "§E", "§E where { x = §E }"]),
    ('I', &[
        "", "instance C §T where { method = §E }", "instance §C §T => C §T where { other = §E }",
        "instance R §T §T where { convert = §E }", "instance §C §T", "deriving instance §C (D §T)",
        "default (§T)", "instance Show X where { show = §E }",
    ]),
    ('f', &["", "", "f :: §S"]),
    ('g', &["", "", "g :: §S"]),
    ('c', &["", "", "§C a =>"]),
];

const PROGRAM: &str = "{-# LANGUAGE FunctionalDependencies, ViewPatterns #-}
main = print §E
§f
f §P = §A
§g
g = §A
h x y = §A
x = §E
y = §E
§I
§I
data D a = A | B { field :: §T, second :: a } deriving (§G)
newtype N a = N §T deriving (§G)
data X = forall a. §c X a
type S a = §T
class §c C a where { method :: a -> §T; other :: §T -> a; other _ = undefined }
class R a b | a -> b where { convert :: a -> b }
";

/// Spells the program that these bytes choose.
pub fn program(choices: &[u8]) -> String {
    let mut text = String::new();
    expand(PROGRAM, &mut choices.iter().copied(), &mut text);
    text
}

fn expand(form: &str, choices: &mut dyn Iterator<Item = u8>, text: &mut String) {
    let mut characters = form.chars();
    while let Some(character) = characters.next() {
        if character != '§' {
            text.push(character);
            continue;
        }
        let kind = characters.next();
        if let Some((_, forms)) = FORMS.iter().find(|(known, _)| Some(*known) == kind) {
            let choice = usize::from(choices.next().unwrap_or(0)) % forms.len();
            expand(forms[choice], choices, text);
        }
    }
}
