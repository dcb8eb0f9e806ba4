"""Random calls of Data.List."""

from harness import Area

area = Area("lists", "import Data.List")

for name in """head last tail init uncons singleton null length reverse subsequences sum product
        maximum minimum cycle group inits tails nub sort""".split():
    area.calls(name + " {[Int]}")
for name in """(++) isPrefixOf isSuffixOf isInfixOf isSubsequenceOf stripPrefix zip (\\\\) union
        intersect compare (==) (<=) max""".split():
    area.calls(name + " {[Int]} {[Int]}")
for name in """take drop splitAt intersperse elem notElem elemIndex elemIndices delete insert
        genericTake genericDrop genericSplitAt""".split():
    area.calls(name + " {Int} {[Int]}")
for name in """map filter any all takeWhile dropWhile dropWhileEnd span break find partition
        findIndex findIndices sortOn""".split():
    area.calls(name + " {Int -> Bool} {[Int]}")
for name in "foldl foldl' foldr scanl scanl' scanr".split():
    area.calls(name + " {Int -> Int -> Int} {Int} {[Int]}")
for name in "foldl1 foldl1' foldr1 scanl1 scanr1".split():
    area.calls(name + " {Int -> Int -> Int} {[Int]}")
for name in "groupBy nubBy".split():
    area.calls(name + " {Int -> Int -> Bool} {[Int]}")
for name in "deleteFirstsBy unionBy intersectBy zipWith".split():
    area.calls(name + " {Int -> Int -> Bool} {[Int]} {[Int]}")
for name in "sortBy maximumBy minimumBy".split():
    area.calls(name + " {Int -> Int -> Ordering} {[Int]}")
for name in "mapAccumL mapAccumR".split():
    area.calls(name + " {Int -> Int -> (Int, Bool)} {Int} {[Int]}")

area.calls(
    "permutations {[Int]}",
    "{[Int]} !! {Int}",
    "genericIndex {[Int]} {Integer}",
    "genericLength {[Int]} :: Integer",
    "genericReplicate {Integer} {Int}",
    "replicate {Int} {Int}",
    "repeat {Int}",
    "iterate {Int -> Int} {Int}",
    "iterate' {Int -> Int} {Int}",
    "unfoldr {Int -> Maybe (Bool, Int)} {Int}",
    "intercalate {[Int]} {[[Int]]}",
    "transpose {[[Int]]}",
    "concat {[[Int]]}",
    "concatMap {Int -> [Int]} {[Int]}",
    "and {[Bool]}",
    "or {[Bool]}",
    "lookup {Int} {[(Int, Bool)]}",
    "deleteBy {Int -> Int -> Bool} {Int} {[Int]}",
    "insertBy {Int -> Int -> Ordering} {Int} {[Int]}",
    "zip3 {[Int]} {[Bool]} {[Int]}",
    "zipWith3 (,,) {[Int]} {[Bool]} {[Int]}",
    "zip4 {[Int]} {[Bool]} {[Int]} {[Int]}",
    "unzip {[(Int, Bool)]}",
    "unzip3 {[(Int, Bool, Int)]}",
    "unzip4 {[(Int, Bool, Int, ())]}",
    "Shown (unzip5 (zip5 {![Int]} [1 ..] [2 ..] [3 ..] {![Int]}))",
    "Shown (unzip6 (zip6 {![Int]} [1 ..] [2 ..] [3 ..] [4 ..] {![Int]}))",
    "Shown (unzip7 (zip7 {![Int]} [1 ..] [2 ..] [3 ..] [4 ..] [5 ..] {![Int]}))",
    "lines {String}",
    "words {String}",
    "unlines {[String]}",
    "unwords {[String]}",
)
area.write()
