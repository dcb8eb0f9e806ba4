-- The list functions that the Prelude lacks. Most are those of the typed library.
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

infix 5 \\

-- The typed library defines these two for any container, by `traverse`.

mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL f = go
  where
    go state [] = (state, [])
    go state (x : xs) = (final, y : ys)
      where
        (next, y) = f state x
        (final, ys) = go next xs

mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR f start = go
  where
    go [] = (start, [])
    go (x : xs) = (final, y : ys)
      where
        (state, ys) = go xs
        (final, y) = f state x

-- There is one type of integer, so the generic functions are the plain ones.

genericLength :: [a] -> Integer
genericLength list = length list

genericTake :: Integer -> [a] -> [a]
genericTake n list = take n list

genericDrop :: Integer -> [a] -> [a]
genericDrop n list = drop n list

genericSplitAt :: Integer -> [a] -> ([a], [a])
genericSplitAt n list = splitAt n list

genericReplicate :: Integer -> a -> [a]
genericReplicate n x = replicate n x
