-- The functions that are the same in Data.IntMap.Lazy and Data.IntMap.Strict. Each is that of
-- Data.Map, but for some messages.
module Data.IntMap.Internal.Common
  ( IntMap, Key
  , empty, size, null, lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT
  , lookupLE, lookupGE, delete, union, unions, difference, (\\), intersection, disjoint, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy, mapKeys, mapKeysMonotonic
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey'
  , foldMapWithKey, elems, keys, assocs, keysSet, toList, toAscList, toDescList, filter
  , filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey, split, splitLookup
  , splitRoot, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin
  , deleteFindMax, minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import Base (fromMaybe)
import qualified Base
import Data.IntMap.Internal
import Data.IntSet.Internal
import qualified Data.Map.Internal.Common as Map
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)

infixl 9 !, !?, \\

empty :: IntMap a
empty = IntMap#prim Map.empty

size :: IntMap a -> Int
size (IntMap#prim m) = Map.size m

null :: IntMap a -> Bool
null (IntMap#prim m) = Map.null m

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap#prim m) = Map.lookup key m

(!?) :: IntMap a -> Key -> Maybe a
m !? key = lookup key m

(!) :: IntMap a -> Key -> a
(!) (IntMap#prim m) key = case Map.lookup key m of
  Nothing -> error ("IntMap.!: key " ++ show key ++ " is not an element of the map")
  Just x -> x

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key (IntMap#prim m) = Map.findWithDefault fallback key m

member :: Key -> IntMap a -> Bool
member key (IntMap#prim m) = Map.member key m

notMember :: Key -> IntMap a -> Bool
notMember key (IntMap#prim m) = Map.notMember key m

lookupLT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap#prim m) = Map.lookupLT key m

lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupGT key (IntMap#prim m) = Map.lookupGT key m

lookupLE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE key (IntMap#prim m) = Map.lookupLE key m

lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupGE key (IntMap#prim m) = Map.lookupGE key m

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap#prim m) = IntMap#prim (Map.delete key m)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.union m n)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions maps = Base.foldl' union empty maps

difference :: IntMap a -> IntMap b -> IntMap a
difference (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.difference m n)

(\\) :: IntMap a -> IntMap b -> IntMap a
(\\) = difference

intersection :: IntMap a -> IntMap b -> IntMap a
intersection (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.intersection m n)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap#prim m) (IntMap#prim n) = Map.disjoint m n

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.compose m n)

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap#prim m) (IntMap#prim n) = Map.isSubmapOf m n

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap#prim m) (IntMap#prim n) = Map.isSubmapOfBy f m n

isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf (IntMap#prim m) (IntMap#prim n) = Map.isProperSubmapOf m n

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy f (IntMap#prim m) (IntMap#prim n) = Map.isProperSubmapOfBy f m n

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap#prim m) = IntMap#prim (Map.mapKeys f m)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f (IntMap#prim m) = IntMap#prim (Map.mapKeysMonotonic f m)

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr f z (IntMap#prim m) = Map.foldr f z m

foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldl f z (IntMap#prim m) = Map.foldl f z m

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' f z (IntMap#prim m) = Map.foldr' f z m

foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl' f z (IntMap#prim m) = Map.foldl' f z m

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f z (IntMap#prim m) = Map.foldrWithKey f z m

foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f z (IntMap#prim m) = Map.foldlWithKey f z m

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f z (IntMap#prim m) = Map.foldrWithKey' f z m

foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey' f z (IntMap#prim m) = Map.foldlWithKey' f z m

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap#prim m) = Map.foldMapWithKey f m

elems :: IntMap a -> [a]
elems (IntMap#prim m) = Map.elems m

keys :: IntMap a -> [Key]
keys (IntMap#prim m) = Map.keys m

assocs :: IntMap a -> [(Key, a)]
assocs (IntMap#prim m) = Map.assocs m

keysSet :: IntMap a -> IntSet
keysSet (IntMap#prim m) = IntSet#prim (Map.keysSet m)

toList :: IntMap a -> [(Key, a)]
toList (IntMap#prim m) = Map.toList m

toAscList :: IntMap a -> [(Key, a)]
toAscList (IntMap#prim m) = Map.toAscList m

toDescList :: IntMap a -> [(Key, a)]
toDescList (IntMap#prim m) = Map.toDescList m

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap#prim m) = IntMap#prim (Map.filter f m)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap#prim m) = IntMap#prim (Map.filterWithKey f m)

restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap#prim m) (IntSet#prim s) = IntMap#prim (Map.restrictKeys m s)

withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys (IntMap#prim m) (IntSet#prim s) = IntMap#prim (Map.withoutKeys m s)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap#prim m) = case Map.partition f m of
  (kept, others) -> (IntMap#prim kept, IntMap#prim others)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap#prim m) = case Map.partitionWithKey f m of
  (kept, others) -> (IntMap#prim kept, IntMap#prim others)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap#prim m) = case Map.split key m of
  (before, after) -> (IntMap#prim before, IntMap#prim after)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap#prim m) = case Map.splitLookup key m of
  (before, found, after) -> (IntMap#prim before, found, IntMap#prim after)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap#prim m) = fmap IntMap#prim (Map.splitRoot m)

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap#prim m) = Map.lookupMin m

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (IntMap#prim m) = Map.lookupMax m

findMin :: IntMap a -> (Key, a)
findMin m = fromMaybe (error "findMin: empty map has no minimal element") (lookupMin m)

findMax :: IntMap a -> (Key, a)
findMax m = fromMaybe (error "findMax: empty map has no maximal element") (lookupMax m)

deleteMin :: IntMap a -> IntMap a
deleteMin (IntMap#prim m) = IntMap#prim (Map.deleteMin m)

deleteMax :: IntMap a -> IntMap a
deleteMax (IntMap#prim m) = IntMap#prim (Map.deleteMax m)

deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin m = fromMaybe (error message) (minViewWithKey m)
  where
    message = "deleteFindMin: empty map has no minimal element"

deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax m = fromMaybe (error message) (maxViewWithKey m)
  where
    message = "deleteFindMax: empty map has no maximal element"

minView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap#prim m) = fmap (fmap IntMap#prim) (Map.minView m)

maxView :: IntMap a -> Maybe (a, IntMap a)
maxView (IntMap#prim m) = fmap (fmap IntMap#prim) (Map.maxView m)

minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap#prim m) = fmap (fmap IntMap#prim) (Map.minViewWithKey m)

maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey (IntMap#prim m) = fmap (fmap IntMap#prim) (Map.maxViewWithKey m)
