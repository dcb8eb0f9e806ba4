"""Random calls of Control.Monad, Control.Applicative, Control.Arrow and the small modules."""

from harness import Area

area = Area(
    "monads",
    """
import Control.Applicative
import Control.Arrow
import Control.Monad
import Control.Monad.Fix
import qualified Data.Bifunctor as B
import Data.Bool
import Data.Either
import Data.Function
import Data.Functor
import Data.Functor.Identity
import Data.Maybe
import Data.Tuple

instance Probe a => Probe (Identity a) where
  probe = part . runIdentity

instance Probe a => Probe (ZipList a) where
  probe = part . getZipList

instance Probe a => Probe (Const a b) where
  probe = part . getConst
""",
)
area.define("Identity", lambda values, a: f"(Identity {values.of(a)})")
area.define("ZipList", lambda values, a: f"(ZipList {values.list_of(a)})")
area.define("Const", lambda values, a, _: f"(Const {values.of(a)})")

# In these templates, `M(Int)` is an action that gives an Int.
APPLICATIVE = [
    "fmap {Int -> Bool} {M(Int)}",
    "{Int} <$ {M(Int)}",
    "{M(Int -> Bool)} <*> {M(Int)}",
    "{M(Int)} <**> {M(Int -> Bool)}",
    "{M(Int)} *> {M(Bool)}",
    "{M(Int)} <* {M(Bool)}",
    "liftA {Int -> Bool} {M(Int)}",
    "liftA2 (,) {M(Int)} {M(Bool)}",
    "liftA3 (,,) {M(Int)} {M(Bool)} {M(())}",
    "void {M(Int)}",
    "{M(Int)} $> {Bool}",
    "{M(Int)} <&> {Int -> Bool}",
    "when {Bool} {M(())}",
    "unless {Bool} {M(())}",
    "replicateM {Int} {M(Bool)}",
    "replicateM_ {Int} {M(Bool)}",
    "filterM {Int -> M(Bool)} {[Int]}",
    "zipWithM {Int -> Int -> M(Int)} {[Int]} {[Int]}",
    "zipWithM_ {Int -> Int -> M(Int)} {[Int]} {[Int]}",
    "mapAndUnzipM {Int -> M((Int, Bool))} {[Int]}",
]
MONAD = [
    "{M(Int)} >>= {Int -> M(Bool)}",
    "{M(Int)} >> {M(Bool)}",
    "join {M(M(Int))}",
    "({Int -> M(Int)} >=> {Int -> M(Bool)}) {Int}",
    "({Int -> M(Int)} <=< {Int -> M(Int)}) {Int}",
    "{Int -> Bool} <$!> {M(Int)}",
    "foldM {Int -> Int -> M(Int)} {Int} {[Int]}",
    "foldM_ {Int -> Int -> M(Int)} {Int} {[Int]}",
    "forM_ {[Int]} {Int -> M(Int)}",
    "liftM2 (,) {M(Int)} {M(Bool)}",
    "liftM5 (\\a b c d e -> [a, b, c, d, e]) {M(Int)} {M(Int)} {M(Int)} (pure 4) (pure 5)",
    "ap {M(Int -> Bool)} {M(Int)}",
    "runKleisli (Kleisli {Int -> M(Int)} *** Kleisli {Int -> M(Bool)}) {(Int, Int)}",
    "runKleisli (Kleisli {Int -> M(Int)} &&& arr even) {Int}",
    "runKleisli (left (Kleisli {Int -> M(Int)})) {Either Int Bool}",
    "runKleisli (leftApp (Kleisli {Int -> M(Int)})) {Either Int Bool}",
    "unwrapMonad (liftA2 (,) (WrapMonad {M(Int)}) (WrapMonad {M(Int)}))",
]
CHOICE = [
    "{M(Int)} <|> {M(Int)}",
    "mplus {M(Int)} mzero",
    "optional {M(Int)}",
    "mfilter {Int -> Bool} {M(Int)}",
    "guard {Bool} >> {M(Int)}",
    "do { Just x <- {M(Maybe Int)}; return x }",
    "mfix (\\x -> fmap (\\n -> n : take 2 x) {M(Int)})",
    "runKleisli (Kleisli {Int -> M(Int)} <+> zeroArrow) {Int}",
]
MONADS = ["[_]", "(Maybe (_))", "(Either Bool (_))", "([Int], _)", "(Identity (_))"]


def call(template: str, functor: str) -> None:
    """Puts the functor in place of each `M(...)`, the innermost first."""
    while (start := template.rfind("M(")) >= 0:
        end, depth = start + 2, 1
        while depth:
            depth += {"(": 1, ")": -1}.get(template[end], 0)
            end += 1
        action = functor.replace("_", template[start + 2 : end - 1])
        template = template[:start] + action + template[end:]
    area.calls(template, count=1)


for template in APPLICATIVE:
    for functor in area.rng.sample([*MONADS, "(ZipList (_))", "(Const [Int] (_))"], 3):
        call(template, functor)
for template in MONAD:
    for functor in area.rng.sample(MONADS, 3):
        call(template, functor)
for template in CHOICE:
    for functor in MONADS[:2]:
        call(template, functor)

area.calls(
    "{ZipList Int} <|> {ZipList Int}",
    "forever {Maybe ()} :: Maybe ()",
    "(liftA2 (,) {Int -> Int} {Int -> Bool} >>= \\pair n -> (pair, n)) {Int}",
    "first {Int -> Bool} {(Int, Int)}",
    "second {Int -> Bool} {(Int, Int)}",
    "({Int -> Bool} *** {Int -> Int}) {(Int, Int)}",
    "({Int -> Bool} &&& {Int -> Int}) {Int}",
    "({Int -> Bool} +++ {Int -> Int}) {Either Int Int}",
    "({Int -> Bool} ||| {Int -> Bool}) {Either Int Int}",
    "right {Int -> Bool} {Either Int Int}",
    "app {(Int -> Bool, Int)}",
    "loop (\\(x, xs) -> (xs, x : xs)) {Int}",
    "({Int -> Int} ^>> {Int -> Int} >>> returnA >>^ {Int -> Bool}) {Int}",
    "B.bimap {Int -> Bool} {Int -> Int} {(Int, Int)}",
    "B.first {Int -> Bool} {Either Int Int}",
    "B.second {Int -> Bool} {(Int, Int, Int)}",
    "fmap {Int -> Bool} {(Int, Int, Int)}",
    "{([Int], Ordering, Int)} >>= {Int -> ([Int], Ordering, Bool)}",
    "bool {Int} {Int} {Bool}",
    "swap {(Int, Bool)}",
    "uncurry {Int -> Int -> Int} {(Int, Int)}",
    "({Int -> Int -> Bool} `on` {Int -> Int}) {Int} {Int}",
    "either {Int -> Int} {Bool -> Int} {Either Int Bool}",
    "partitionEithers {[Either Int Bool]}",
    "(lefts &&& rights) {[Either Int Bool]}",
    "(isLeft &&& fromRight {Bool}) {Either Int Bool}",
    "(isRight &&& fromLeft {Int}) {Either Int Bool}",
    "(isJust &&& fromJust) {Maybe Int}",
    "(maybeToList &&& fromMaybe {Int}) {Maybe Int}",
    "(catMaybes &&& listToMaybe) {[Maybe Int]}",
    "mapMaybe {Int -> Maybe Bool} {[Int]}",
    count=1,
)
area.write()
