"""Random calls of the maps, sets, sequences and trees."""

from collections.abc import Iterable

from harness import Area, Type, Values

# In a template, these stand for holes that are often needed.
SHORT = {
    "KEY": "{Int}",
    "VALUE": "{Int}",
    "COMBINE": "{Int -> Int -> Int}",
    "COMBINE_KEYED": "{Int -> Int -> Int -> Int}",
    "TEST": "{Int -> Bool}",
    "ENTRIES": "{[(Int, Int)]}",
    "ASCENDING": "(sortOn fst (zip {![Int]} {[Int]}))",
    "DESCENDING": "(reverse (sortOn fst (zip {![Int]} {[Int]})))",
}


def expand(lines: str, **names: str) -> Iterable[str]:
    """Gives a template for each line. A line may begin with several functions, joined by `;`."""
    for line in lines.strip().splitlines():
        functions, *words = line.split()
        rest = " ".join({**SHORT, **names}.get(word, word) for word in words)
        for function in functions.split(";"):
            yield f"{function} {rest}"


def some_keys(values: Values) -> list[int]:
    return values.rng.sample(range(-2, 12), values.rng.choice([0, 1, 2, 4, 7, 11]))


def entries(values: Values, element: Type) -> str:
    return "[" + ", ".join(f"({key}, {values.of(element)})" for key in some_keys(values)) + "]"


# What is the same for every kind of map. `M` is the module under test.
MAKING_VALUES = """
M.singleton KEY VALUE
M.fromSet {Int -> Int} SET
M.fromList ENTRIES
M.fromListWith COMBINE ENTRIES
M.fromListWithKey COMBINE_KEYED ENTRIES
M.fromAscList ASCENDING
M.fromAscListWith COMBINE ASCENDING
M.fromAscListWithKey COMBINE_KEYED ASCENDING
M.fromDistinctAscList (zip [1 .. 6 :: Int] {[Int]})
M.insert KEY VALUE MAP
M.insertWith COMBINE KEY VALUE MAP
M.insertWithKey;M.insertLookupWithKey COMBINE_KEYED KEY VALUE MAP
M.adjust {Int -> Int} KEY MAP
M.adjustWithKey COMBINE KEY MAP
M.update {Int -> Maybe Int} KEY MAP
M.updateWithKey;M.updateLookupWithKey {Int -> Int -> Maybe Int} KEY MAP
M.alter (maybe {Maybe Int} {Int -> Maybe Int}) KEY MAP
M.alterF (maybe {[Maybe Int]} {Int -> [Maybe Int]}) KEY MAP
M.updateMin;M.updateMax {Int -> Maybe Int} MAP
M.updateMinWithKey;M.updateMaxWithKey {Int -> Int -> Maybe Int} MAP
M.unionWith;M.intersectionWith COMBINE MAP MAP
M.unionWithKey;M.intersectionWithKey COMBINE_KEYED MAP MAP
M.unionsWith COMBINE [ MAP , MAP , MAP ]
M.differenceWith {Int -> Int -> Maybe Int} MAP MAP
M.differenceWithKey {Int -> Int -> Int -> Maybe Int} MAP MAP
M.mergeWithKey {Int -> Int -> Int -> Maybe Int} (M.filter {!Int -> Bool}) (fmap negate) MAP MAP
M.map {Int -> Int} MAP
M.mapWithKey COMBINE MAP
M.traverseWithKey (\\k x -> ([k], COMBINE k x)) MAP
M.traverseMaybeWithKey (\\k x -> ([k], {Int -> Maybe Int} x)) MAP
M.mapKeysWith COMBINE {Int -> Int} MAP
M.mapAccum {Int -> Int -> (Int, Int)} VALUE MAP
M.mapAccumWithKey;M.mapAccumRWithKey {Int -> Int -> Int -> (Int, Int)} VALUE MAP
M.mapMaybe {Int -> Maybe Int} MAP
M.mapMaybeWithKey {Int -> Int -> Maybe Int} MAP
M.mapEither {Int -> Either Int Bool} MAP
M.mapEitherWithKey {Int -> Int -> Either Int Bool} MAP
"""

KEEPING_VALUES = """
M.size;M.null;M.elems;M.keys;M.assocs;M.keysSet;M.toList;M.toAscList;M.toDescList MAP
M.lookup;M.member;M.notMember;M.lookupLT;M.lookupGT;M.lookupLE;M.lookupGE KEY MAP
M.delete;M.split;M.splitLookup KEY MAP
(M.!);(M.!?) MAP KEY
M.findWithDefault VALUE KEY MAP
M.union;M.difference;(M.\\\\);M.intersection;M.disjoint;M.compose;(<>);(==);compare MAP MAP
M.isSubmapOf;M.isProperSubmapOf (M.filterWithKey {!Int -> Int -> Bool} WHOLE ) WHOLE
M.isSubmapOfBy;M.isProperSubmapOfBy {!Int -> Int -> Bool} WHOLE WHOLE
M.unions;mconcat [ MAP , MAP , MAP ]
M.mapKeys {Int -> Int} MAP
M.mapKeysMonotonic (* 2) MAP
M.foldr;M.foldr';foldr (:) {[Int]} MAP
M.foldl;M.foldl';foldl' (flip (:)) {[Int]} MAP
M.foldrWithKey;M.foldrWithKey' (\\k x rest -> k : x : rest) {[Int]} MAP
M.foldlWithKey;M.foldlWithKey' (\\rest k x -> k : x : rest) {[Int]} MAP
M.foldMapWithKey {Int -> Int -> [Int]} MAP
M.filter;M.partition TEST MAP
M.filterWithKey;M.partitionWithKey {Int -> Int -> Bool} MAP
M.restrictKeys;M.withoutKeys MAP SET
M.unions $ M.splitRoot MAP
M.lookupMin;M.lookupMax;M.findMin;M.findMax;M.deleteMin;M.deleteMax MAP
M.deleteFindMin;M.deleteFindMax;M.minView;M.maxView;M.minViewWithKey;M.maxViewWithKey MAP
length;sum;product;maximum;minimum;toList;Shown;rnf MAP
Shown $ Just MAP
fmap {Int -> Int} MAP
traverse {Int -> Maybe Int} MAP
stimes {!Int} MAP
(\\m -> read (show m) `asTypeOf` m) WHOLE
"""

# What Data.IntMap lacks.
ORDERED_MAKING_VALUES = """
M.fromDescList DESCENDING
M.fromDescListWith COMBINE DESCENDING
M.fromDescListWithKey COMBINE_KEYED DESCENDING
M.fromDistinctDescList (zip [6, 5 .. 1 :: Int] {[Int]})
M.updateAt {Int -> Int -> Maybe Int} {Int} MAP
"""

POSITIONS = """
M.takeWhileAntitone;M.dropWhileAntitone;M.spanAntitone (< {!Int}) MAP
M.lookupIndex;M.findIndex;M.elemAt;M.deleteAt;M.take;M.drop;M.splitAt {Int} MAP
"""

SETS = """
M.singleton KEY
M.fromList {[Int]}
M.fromAscList (sort {![Int]})
M.fromDistinctAscList [1 .. {Int}]
M.insert;M.delete;M.member;M.notMember;M.split;M.splitMember KEY SET
M.lookupLT;M.lookupGT;M.lookupLE;M.lookupGE KEY SET
M.alterF {Bool -> [Bool]} KEY SET
M.null;M.size;M.elems;M.toList;M.toAscList;M.toDescList;Shown;rnf SET
Shown $ Just SET
M.isSubsetOf;M.isProperSubsetOf;M.disjoint;(==);compare SET SET
M.union;M.difference;(M.\\\\);M.intersection;(<>) SET SET
M.unions;mconcat [ SET , SET , SET ]
M.filter;M.partition TEST SET
M.unions $ M.splitRoot SET
M.map {Int -> Int} SET
M.mapMonotonic (* 2) SET
M.foldr;M.foldr';M.fold (:) {[Int]} SET
M.foldl;M.foldl' (flip (:)) {[Int]} SET
M.findMin;M.findMax;M.deleteMin;M.deleteMax;M.deleteFindMin;M.deleteFindMax SET
M.minView;M.maxView SET
(\\s -> read (show s) `asTypeOf` s) WHOLE
"""

ORDERED_SETS = """
M.fromDescList (reverse (sort {![Int]}))
M.fromDistinctDescList [9, 8 .. {Int}]
M.powerSet (M.take 4 SET )
M.lookupMin;M.lookupMax;length;sum;maximum;minimum;toList SET
M.cartesianProduct;M.disjointUnion (M.take 3 WHOLE ) WHOLE
elem KEY SET
"""

SEQUENCES = """
Q.singleton VALUE
(Q.<|) VALUE SEQ
(Q.|>) SEQ VALUE
(Q.><);(<>);(==);compare;Q.zip;(*>);(<*);(<|>) SEQ SEQ
Q.fromList {[Int]}
Q.fromFunction {Int} {Int -> Int}
Q.fromArray (listArray (1, 3 :: Int) [ VALUE , VALUE , VALUE ])
Q.replicate {Int} VALUE
Q.replicateA;Q.replicateM {Int} {Maybe Int}
Q.iterateN {Int} {Int -> Int} VALUE
Q.unfoldr (\\n -> if n > 4 then Nothing else Just ( VALUE , n + 1)) {Int}
Q.unfoldl (\\n -> if n > 4 then Nothing else Just (n + 1, n)) {Int}
Q.null;Q.length;Q.viewl;Q.viewr;Q.tails;Q.inits;Q.reverse;Q.sort;Q.unstableSort SEQ
Q.lookup;Q.take;Q.drop;Q.deleteAt;Q.splitAt;Q.chunksOf;Q.cycleTaking;Q.intersperse {Int} SEQ
(Q.!?);Q.index SEQ {Int}
Q.adjust;Q.adjust' {Int -> Int} {Int} SEQ
Q.update;Q.insertAt {Int} VALUE SEQ
Q.scanl;Q.scanr;foldr;foldl COMBINE VALUE SEQ
Q.scanl1;Q.scanr1;foldr1;foldl1;Q.mapWithIndex COMBINE SEQ
Q.takeWhileL;Q.takeWhileR;Q.dropWhileL;Q.dropWhileR;Q.partition;Q.filter TEST SEQ
Q.spanl;Q.spanr;Q.breakl;Q.breakr TEST SEQ
Q.findIndexL;Q.findIndexR;Q.findIndicesL;Q.findIndicesR TEST SEQ
Q.elemIndexL;Q.elemIndexR;Q.elemIndicesL;Q.elemIndicesR VALUE SEQ
Q.sortBy;Q.unstableSortBy (flip compare) SEQ
Q.sortOn {!Int -> Bool} {!Seq Int}
Q.unstableSortOn negate SEQ
Q.foldMapWithIndex {Int -> Int -> [Int]} SEQ
Q.foldlWithIndex;Q.foldrWithIndex COMBINE_KEYED VALUE SEQ
Q.traverseWithIndex {Int -> Int -> Maybe Int} SEQ
Q.zipWith COMBINE SEQ SEQ
Q.zip3 SEQ SEQ SEQ
Q.zip4 SEQ SEQ SEQ SEQ
Q.unzip {Seq (Int, Bool)}
Q.unzipWith {Int -> (Int, Bool)} SEQ
length;sum;maximum;toList;Shown;rnf SEQ
Shown (Just SEQ , Q.viewl SEQ , Q.viewr SEQ )
fmap {Int -> Int} SEQ
(<*>) (Q.fromList [ {Int -> Int} , {Int -> Int} ]) SEQ
(>>=) SEQ (\\x -> Q.replicate (mod x 3) x)
stimes {!Int} SEQ
(\\xs -> read (show xs) `asTypeOf` xs) {!Seq Int}
"""

TREES = """
flatten;levels;toList;length;sum;null;Shown;rnf TREE
Shown $ drawTree $ fmap show TREE
Shown $ drawForest $ map (fmap show) [ TREE , TREE ]
foldTree (\\x below -> x : concat (reverse below)) TREE
(==);(*>);(<*) TREE TREE
liftA2 (+) TREE TREE
fmap {Int -> Int} TREE
traverse {Int -> Maybe Int} TREE
(>>=) TREE (\\x -> Node x [ TREE ])
take 3 $ levels $ unfoldTree (\\n -> (n, [n + 1, n * 2])) VALUE
unfoldTreeM;unfoldTreeM_BF (\\n -> ([n], ( VALUE , [1 .. n - 2]))) {!Int}
unfoldForestM;unfoldForestM_BF (\\n -> ([n], ( VALUE , [1 .. n - 2]))) {![Int]}
(\\t -> read (show t) `asTypeOf` t) {!Tree Int}
"""

IMPORTS = """
import Control.Applicative
import Control.DeepSeq
import Data.Foldable
import Data.List (sort, sortOn)
import Data.Semigroup (stimes)
"""

# A Map or a Set is printed with whether its tree is in order and in balance.
PROBES = {
    "Map": "(Probe k, Ord k, Probe a) => Probe (Map k a) where\n"
    "  probe m = cell (show (Lazy.valid m)) (map part (Lazy.toList m))",
    "Set": "(Probe a, Ord a) => Probe (Set a) where\n"
    "  probe s = cell (show (Set.valid s)) (map part (Set.toList s))",
    "IntMap": 'Probe a => Probe (IntMap a) where probe m = cell "" (map part (Lazy.toList m))',
    "IntSet": 'Probe IntSet where probe s = cell "" (map part (Set.toList s))',
}


def keyed_area(name: str, tested: str, prefix: str) -> Area:
    """An area for the maps and sets of any ordered type, or with the prefix `Int` of that alone."""
    maps, sets = prefix + "Map", prefix + "Set"
    area = Area(
        name,
        f"{IMPORTS}import Data.{maps} ({maps})\nimport qualified Data.{maps} as Lazy\n"
        f"import Data.{sets} ({sets})\nimport qualified Data.{sets} as Set\n"
        f"import qualified Data.{tested} as M\n\n"
        f"instance {PROBES[maps]}\n\ninstance {PROBES[sets]}",
    )
    area.define(maps, lambda values, *types: f"(Lazy.fromList {entries(values, types[-1])})")
    area.define(sets, lambda values, *_: f"(Set.fromList {some_keys(values)})")
    return area


def write_maps(name: str, tested: str, prefix: str, templates: str) -> None:
    area = keyed_area(name, tested, prefix)
    map_type, set_type = ("IntMap Int", "IntSet") if prefix else ("Map Int Int", "Set Int")
    holes = {"MAP": f"{{{map_type}}}", "WHOLE": f"{{!{map_type}}}", "SET": f"{{{set_type}}}"}
    area.calls(*expand(templates, **holes), count=1)
    area.write()


def write_sets(name: str, prefix: str, templates: str) -> None:
    area = keyed_area(name, prefix + "Set", prefix)
    set_type = "IntSet" if prefix else "Set Int"
    holes = {"SET": f"{{{set_type}}}", "MAP": f"{{{set_type}}}", "WHOLE": f"{{!{set_type}}}"}
    area.calls(*expand(templates, **holes), count=1)
    area.write()


def sequence(values: Values, element: Type) -> str:
    return "(Q.fromList [" + ", ".join(values.of(element) for _ in some_keys(values)) + "])"


def tree(values: Values, label: Type, depth: int = 2) -> str:
    if values.chance_if_partial(0.05):
        return "bottom"
    children = [tree(values, label, depth - 1) for _ in range(values.rng.randint(0, depth))]
    return f"(Node {values.of(label)} [{', '.join(children)}])"


def write_sequences() -> None:
    area = Area(
        "sequences",
        IMPORTS
        + """\
import Data.Array (listArray)
import Data.Sequence (Seq, ViewL (..), ViewR (..))
import qualified Data.Sequence as Q
import Data.Tree

instance Probe a => Probe (Seq a) where probe xs = cell "Seq" (map part (toList xs))

instance Probe a => Probe (ViewL a) where
  probe EmptyL = putStr "EmptyL"
  probe (x :< xs) = cell ":<" [part x, part xs]

instance Probe a => Probe (ViewR a) where
  probe EmptyR = putStr "EmptyR"
  probe (xs :> x) = cell ":>" [part xs, part x]

instance Probe a => Probe (Tree a) where probe (Node x below) = cell "Node" [part x, part below]
""",
    )
    area.define("Seq", sequence)
    area.define("Tree", tree)
    area.calls(*expand(SEQUENCES + TREES.lstrip(), SEQ="{Seq Int}", TREE="{Tree Int}"), count=1)
    area.write()


def joined(*tables: str) -> str:
    return "\n".join(table.strip() for table in tables)


ALL_OF_MAP = joined(MAKING_VALUES, ORDERED_MAKING_VALUES, KEEPING_VALUES, POSITIONS)

write_maps("maps", "Map", "", ALL_OF_MAP)
write_maps("strict-maps", "Map.Strict", "", joined(MAKING_VALUES, ORDERED_MAKING_VALUES))
write_maps("int-maps", "IntMap", "Int", joined(MAKING_VALUES, KEEPING_VALUES))
write_maps("strict-int-maps", "IntMap.Strict", "Int", MAKING_VALUES)
write_sets("sets", "", joined(SETS, ORDERED_SETS, POSITIONS))
write_sets("int-sets", "Int", SETS)
write_sequences()
