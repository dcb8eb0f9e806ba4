-- A stable merge sort that makes use of the order that its input already has.
module Base.Sort where

-- This is not `sortBy compare`, because using `>` directly saves a call at every step of a merge.
sort :: Ord a => [a] -> [a]
sort list = mergeRuns merge (sortedRuns (>) list)
  where
    merge [] = id
    merge left@(x : xs) = into
      where
        into [] = left
        into right@(y : ys) = if x > y then y : into ys else x : merge xs right

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns merge (sortedRuns (\x y -> order x y == GT) list)
  where
    merge [] = id
    merge left@(x : xs) = into
      where
        into [] = left
        into right@(y : ys) = if order x y == GT then y : into ys else x : merge xs right

-- Cuts a list into ascending and descending runs, and reverses the descending ones.
sortedRuns :: (a -> a -> Bool) -> [a] -> [[a]]
sortedRuns after = start
  where
    start (x : y : rest) = if x `after` y then falling y [x] rest else rising y [x] rest
    start short = [short]

    falling x run (y : rest) | x `after` y = falling y (x : run) rest
    falling x run rest = (x : run) : start rest

    rising x run [] = [reverse (x : run)]
    rising x run rest@(y : ys) =
      if x `after` y then reverse (x : run) : start rest else rising y (x : run) ys

-- Merges runs in pairs until one is left. That is lazy, so the first element takes linear time.
mergeRuns :: ([a] -> [a] -> [a]) -> [[a]] -> [a]
mergeRuns merge = mergeAll
  where
    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergePairs several)

    mergePairs (xs : ys : rest) = merge xs ys : mergePairs rest
    mergePairs short = short
