-- Lists as sets, and lists in order.
module Data.List.Set () where

nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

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

sort :: Ord a => [a] -> [a]
sort list = mergeSort (>) list

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = mergeSort (\x y -> order x y == GT)

-- Each key is computed once, and even when no comparison needs it.
sortOn :: Ord k => (a -> k) -> [a] -> [a]
sortOn keyOf list = map snd (mergeSort (\(j, _) (k, _) -> j > k) (map keyed list))
  where
    keyed x = let key = keyOf x in key `seq` (key, x)

-- Cuts the list where it changes direction, and merges the runs in pairs. The merges are lazy,
-- so the first element costs linear time.
mergeSort :: (a -> a -> Bool) -> [a] -> [a]
mergeSort after list = mergeAll (runs list)
  where
    runs (x : y : rest) = if x `after` y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    falling x run (y : rest) | x `after` y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest

    rising x run (y : rest) | not (x `after` y) = rising y (x : run) rest
    rising x run rest = reverse (x : run) : runs rest

    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergePairs several)

    mergePairs (xs : ys : rest) = merge xs ys : mergePairs rest
    mergePairs short = short

    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) =
      if x `after` y then y : merge left ys else x : merge xs right
