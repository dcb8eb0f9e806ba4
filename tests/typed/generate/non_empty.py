"""Random calls of Data.List.NonEmpty, and of its type's instances."""

from harness import Area

area = Area(
    "non_empty",
    """
import Control.Monad.Fix
import Data.Foldable
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import Data.Semigroup

instance Probe a => Probe (NonEmpty a) where
  probe (x :| xs) = cell ":|" [part x, part xs]
""",
)
area.define("NonEmpty", lambda values, a: f"({values.of(a)} :| {values.list_of(a)})")


def calls(names: str, arguments: str) -> None:
    area.calls(*(f"{name} {arguments}" for name in names.split()), count=1)


calls("N.nonEmpty N.fromList N.inits N.tails N.group", "{[Int]}")
calls(
    """N.toList N.uncons N.head N.tail N.last N.init N.length N.reverse N.cycle N.sort N.nub
    N.group1 toList length null sum maximum minimum Shown""",
    "{NonEmpty Int}",
)
calls("N.singleton N.repeat", "{Int}")
calls(
    "N.cons (N.<|) N.intersperse N.take N.drop N.splitAt N.insert elem (<$)",
    "{Int} {NonEmpty Int}",
)
calls(
    """N.map N.takeWhile N.dropWhile N.span N.break N.filter N.partition N.sortWith N.groupWith
    N.groupWith1 N.groupAllWith1 fmap""",
    "{Int -> Bool} {NonEmpty Int}",
)
calls("N.scanl N.scanr foldr foldl foldl' foldr'", "{Int -> Int -> Int} {Int} {NonEmpty Int}")
calls("N.scanl1 N.scanr1 foldr1 foldl1", "{Int -> Int -> Int} {NonEmpty Int}")
calls("N.nubBy N.groupBy N.groupBy1", "{Int -> Int -> Bool} {NonEmpty Int}")
calls("N.zip (<>) (*>) (<*) (>>) compare (==)", "{NonEmpty Int} {NonEmpty Int}")
calls("N.unfold N.unfoldr", "{Int -> (Bool, Maybe Int)} {Int}")
area.calls(
    "{NonEmpty Int} N.!! {Int}",
    "N.xor {NonEmpty Bool}",
    "N.isPrefixOf {[Bool]} {NonEmpty Bool}",
    "N.transpose {NonEmpty (NonEmpty Int)}",
    "N.iterate {Int -> Int} {Int}",
    "N.sortBy {Int -> Int -> Ordering} {NonEmpty Int}",
    "N.groupAllWith {Int -> Bool} {[Int]}",
    "N.zipWith {Int -> Int -> Bool} {NonEmpty Int} {NonEmpty Int}",
    "N.unzip {NonEmpty (Int, Bool)}",
    "{NonEmpty Int} >>= {Int -> NonEmpty Bool}",
    "{NonEmpty (Int -> Bool)} <*> {NonEmpty Int}",
    "traverse {Int -> Maybe Int} {NonEmpty Int}",
    "foldMap {Int -> [Int]} {NonEmpty Int}",
    "fold {NonEmpty [Int]}",
    "sconcat {NonEmpty [Int]}",
    "mfix (\\x -> fmap (\\n -> n : take 2 x) {!NonEmpty Int})",
    "read (show {!NonEmpty Int}) :: NonEmpty Int",
    count=1,
)
area.write()
