"""Random calls of Data.Char, and of the instances of Semigroup, Monoid, Ord and Enum."""

from harness import Area, Maker

area = Area(
    "monoids",
    """
import Data.Char
import Data.Functor.Const
import Data.Functor.Identity
import Data.Monoid
import Data.Ord
import Data.Semigroup hiding (First (..), Last (..))
import qualified Data.Semigroup as S

type Stack = []

type Letter = Char
""",
)


def wrapper(constructor: str, field: str) -> Maker:
    return lambda values, *_: f"({constructor} {values.of(field)})"


for name in "Sum Product Min Max S.First S.Last Down".split():
    area.define(name, wrapper(name, "Int"))
for name in "Dual Identity Const Alt".split():
    area.define(name, wrapper(name, "[Int]"))
for name in "First Last".split():
    area.define(name, wrapper(name, "Maybe Int"))
for name in "All Any".split():
    area.define(name, wrapper(name, "Bool"))
for name in "Option Ap".split():
    area.define(name, wrapper(name, "Maybe [Int]"))
area.define("Arg", lambda values, a, b: f"(Arg {values.of(a)} {values.of(b)})")

MONOIDS = """(); Ordering; [Int]; Maybe [Int]; ([Int], Ordering); (Any, All, [Int]); Sum Int;
    Product Int; Min Int; Max Int; First Int; Last Int; Dual [Int]; Identity [Int];
    Const [Int] Bool; Alt Stack Int; Ap Maybe [Int]; Option [Int]"""
SEMIGROUPS = "Either Int Bool; S.First Int; S.Last Int"


def types(text: str) -> list[str]:
    return [name.strip() for name in text.split(";")]


for name in types(MONOIDS + ";" + SEMIGROUPS):
    area.calls(
        f"Shown ({{{name}}} <> {{{name}}})",
        f"Shown (stimes {{Int}} {{{name}}})",
        f"compare {{{name}}} {{{name}}}",
        f"Shown (read (show {{!{name}}}) :: {name})",
        count=1,
    )
for name in types(MONOIDS):
    area.calls(f"Shown (mconcat {{[{name}]}})", count=1)
for name in types("Down Int; Arg Int Bool; (Int, Char, Bool, Int, (), Int, Int); Maybe Char"):
    for function in "compare (==) (<) (>=) max min".split():
        area.calls(f"Shown (Just ({function} {{{name}}} {{{name}}}))", count=1)
for name in types("(); Bool; Ordering; Char"):
    area.calls(
        f"(succ {{{name}}}, pred {{{name}}}, fromEnum {{{name}}})",
        f"toEnum {{Int}} :: {name}",
        f"([{{{name}}} ..], [{{{name}}} .. {{{name}}}])",
        f"([{{{name}}}, {{{name}}} ..], [{{{name}}}, {{{name}}} .. {{{name}}}])",
        f"(succ maxBound :: {name}, pred minBound :: {name})",
        count=1,
    )

area.define("Letter", lambda values: f"'\\{values.rng.randrange(values.rng.choice([128, 900]))}'")
area.calls(
    "map ($ {Letter}) [isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint]",
    "map ($ {Letter}) [isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator]",
    "map ($ {Letter}) [toUpper, toLower, toTitle]",
    "Shown (generalCategory {Letter})",
    "(digitToInt {Char}, intToDigit ({Int} * 4), chr ({Int} * 300000))",
    count=4,
)
area.calls(
    "Shown (minBound :: (Bool, Char, Ordering, Down Bool, Any), maxBound :: (Min Bool, ()))",
    "appEndo (stimes {Int} (Endo {Int -> Int}) <> mempty) {Int}",
    "appEndo (foldMap diff {[[Int]]}) []",
    "({Int -> [Int]} <> mempty <> {Int -> [Int]}) {Int}",
    "mtimesDefault {Int} {[Int]}",
    "stimesMonoid {Int} {[Int]}",
    "cycle1 (1 : {[Int]})",
    "comparing {Int -> Bool} {Int} {Int}",
    "Shown ({Sum Int} * 2 - {Sum Int}, abs {Down Int}, negate {Min Int})",
    "Shown (traverse (\\n -> [n, n + 1]) ({Sum Int} >>= \\n -> pure (n * 2)))",
    "Shown ((+) <$> {First Int} <*> {First Int})",
    count=1,
)
area.write()
