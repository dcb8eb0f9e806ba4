-- The list functions that the Prelude lacks; more are in List/Internal/. A function whose name ends
-- in `By` takes the equality or the ordering to use.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix
  , group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base
import Data.Foldable (find, maximumBy, minimumBy)
import Data.List.Internal.Set
import Data.List.Internal.Zip
import Data.Traversable.Internal

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyList "foldl1'"
foldl1' f (x : xs) = foldl' f x xs

-- Rearranging

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : go xs
  where
    go [] = []
    go (y : ys) = separator : y : go ys

intercalate :: [a] -> [[a]] -> [a]
intercalate separator lists = concat (intersperse separator lists)

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : map head filled) : transpose (xs : map tail filled)
  where
    filled = filter (not . null) rows

-- The subsequences of the first n elements come first, so the list may be infinite.
subsequences :: [a] -> [[a]]
subsequences list = [] : go list
  where
    go [] = []
    go (x : xs) = [x] : concatMap (\chosen -> [chosen, x : chosen]) (go xs)

-- The permutations that move only the first n elements come first, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : go [] list
  where
    go _ [] = []
    go seen (x : xs) = concatMap moveBefore (permutations seen) ++ go (x : seen) xs
      where
        moveBefore [] = []
        moveBefore front@(y : ys) = (x : front ++ xs) : map (y :) (moveBefore ys)

-- Building

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f = go
  where
    go acc list = acc `seq` acc : case list of
      [] -> []
      x : xs -> go (f acc x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f = go
  where
    go x = let next = f x in next `seq` x : go next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f = go
  where
    go seed = case f seed of
      Nothing -> []
      Just (x, next) -> x : go next

-- Parts of a list

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd p = foldr (\x kept -> if p x && null kept then [] else x : kept) []

group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy same = go
  where
    go [] = []
    go (x : xs) = let alike = takeWhile (same x) xs in (x : alike) : go (past alike xs)

inits :: [a] -> [[a]]
inits list = [] : zipWith (\_ n -> take n list) list [1 ..]

tails :: [a] -> [[a]]
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p = go
  where
    go [] = ([], [])
    go (x : xs) = let (yes, no) = go xs in if p x then (x : yes, no) else (yes, x : no)

-- Searching

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (_ : _) [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

-- `scout` is the list less as many elements as the suffix has: as long as the part before it.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = ahead suffix list
  where
    ahead [] scout = suffix == past scout list
    ahead (_ : _) [] = False
    ahead (_ : xs) (_ : scout) = ahead xs scout

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (_ : _) [] = False
isSubsequenceOf part@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else part) ys

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted = findIndex (wanted ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted = findIndices (wanted ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p = go 0
  where
    go _ [] = Nothing
    go i (x : xs) = i `seq` if p x then Just i else go (i + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p = go 0
  where
    go _ [] = []
    go i (x : xs) = i `seq` if p x then i : go (i + 1) xs else go (i + 1) xs

-- Counting in any type of number

-- The sum is built lazily, so with a lazy type of number the list may be infinite.
genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral n => n -> [a] -> [a]
genericTake n list = if n <= 0 then [] else case list of
  [] -> []
  x : xs -> x : genericTake (n - 1) xs

genericDrop :: Integral n => n -> [a] -> [a]
genericDrop n list = if n <= 0 then list else case list of
  [] -> []
  _ : xs -> genericDrop (n - 1) xs

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n list =
  if n <= 0 then ([], list) else list `seq` (genericTake n list, genericDrop n list)

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = error "List.genericIndex: negative argument."
