-- The part of Data.List that treats lists as sets, and that keeps them sorted.
module Data.List.Internal.Set
  ( nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , insert, insertBy, sortOn
  ) where

import Base (sortBy)

infix 5 \\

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

-- As in GHC, each key is computed exactly once, even if no comparison needs it.
sortOn :: Ord k => (a -> k) -> [a] -> [a]
sortOn keyOf list = map snd (sortBy (\(j, _) (k, _) -> compare j k) (map keyed list))
  where
    keyed x = let key = keyOf x in key `seq` (key, x)
