-- The part of Data.List that treats lists as sets, and that sorts them.
module Data.List.Set () where

nub :: Eq a => [a] -> [a]
nub list = firstSightings elem list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = firstSightings (\x -> any (`same` x))

firstSightings :: (a -> [a] -> Bool) -> [a] -> [a]
firstSightings isAmong = go []
  where
    go _ [] = []
    go seen (x : xs) = if x `isAmong` seen then go seen xs else x : go (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete unwanted = deleteBy (==) unwanted

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy same unwanted = go
  where
    go [] = []
    go (x : xs) = if same unwanted x then xs else x : go xs

(\\) :: Eq a => [a] -> [a] -> [a]
list \\ unwanted = deleteFirstsBy (==) list unwanted

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldl (\kept unwanted -> deleteBy same unwanted kept)

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert new = insertBy compare new

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new = go
  where
    go [] = [new]
    go list@(x : xs) = if order new x == GT then x : go xs else new : list

-- This is not `sortBy compare`, because using `>` directly saves a call at every step of a merge.
sort :: Ord a => [a] -> [a]
sort list = mergeRuns merge (runs (>) list)
  where
    merge [] = id
    merge left@(x : xs) = into
      where
        into [] = left
        into right@(y : ys) = if x > y then y : into ys else x : merge xs right

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns merge (runs (\x y -> order x y == GT) list)
  where
    merge [] = id
    merge left@(x : xs) = into
      where
        into [] = left
        into right@(y : ys) = if order x y == GT then y : into ys else x : merge xs right

-- As in GHC, each key is computed exactly once, even if no comparison needs it.
sortOn :: Ord k => (a -> k) -> [a] -> [a]
sortOn keyOf list = map snd (sortBy (\(j, _) (k, _) -> compare j k) (map keyed list))
  where
    keyed x = let key = keyOf x in key `seq` (key, x)

-- Cuts a list into ascending and descending runs, and reverses the descending ones.
runs :: (a -> a -> Bool) -> [a] -> [[a]]
runs after = start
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
