-- Finite sets of Int. The work is done by Data.Set.
module Data.IntSet
  ( IntSet, Key
  , empty, singleton, insert, delete, alterF, fromList, fromAscList, fromDistinctAscList, member
  , notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf, isProperSubsetOf
  , disjoint, union, unions, difference, (\\), intersection, filter, partition, split, splitMember
  , splitRoot, map, mapMonotonic, foldr, foldl, foldr', foldl', fold, findMin, findMax, deleteMin
  , deleteMax, deleteFindMin, deleteFindMax, minView, maxView, elems, toList, toAscList, toDescList
  ) where

import Base (fromMaybe)
import qualified Base
import Data.IntSet.Internal
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldl', foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = IntSet#prim Set.empty

singleton :: Key -> IntSet
singleton key = IntSet#prim (Set.singleton key)

insert :: Key -> IntSet -> IntSet
insert key (IntSet#prim s) = IntSet#prim (Set.insert key s)

delete :: Key -> IntSet -> IntSet
delete key (IntSet#prim s) = IntSet#prim (Set.delete key s)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet#prim s) = fmap IntSet#prim (Set.alterF f key s)

fromList :: [Key] -> IntSet
fromList keys = IntSet#prim (Set.fromList keys)

fromAscList :: [Key] -> IntSet
fromAscList keys = IntSet#prim (Set.fromAscList keys)

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList keys = IntSet#prim (Set.fromDistinctAscList keys)

member :: Key -> IntSet -> Bool
member key (IntSet#prim s) = Set.member key s

notMember :: Key -> IntSet -> Bool
notMember key (IntSet#prim s) = Set.notMember key s

lookupLT :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet#prim s) = Set.lookupLT key s

lookupGT :: Key -> IntSet -> Maybe Key
lookupGT key (IntSet#prim s) = Set.lookupGT key s

lookupLE :: Key -> IntSet -> Maybe Key
lookupLE key (IntSet#prim s) = Set.lookupLE key s

lookupGE :: Key -> IntSet -> Maybe Key
lookupGE key (IntSet#prim s) = Set.lookupGE key s

null :: IntSet -> Bool
null (IntSet#prim s) = Set.null s

size :: IntSet -> Int
size (IntSet#prim s) = Set.size s

isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet#prim s) (IntSet#prim t) = Set.isSubsetOf s t

isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf (IntSet#prim s) (IntSet#prim t) = Set.isProperSubsetOf s t

disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet#prim s) (IntSet#prim t) = Set.disjoint s t

union :: IntSet -> IntSet -> IntSet
union (IntSet#prim s) (IntSet#prim t) = IntSet#prim (Set.union s t)

unions :: Foldable f => f IntSet -> IntSet
unions sets = Base.foldl' union empty sets

difference :: IntSet -> IntSet -> IntSet
difference (IntSet#prim s) (IntSet#prim t) = IntSet#prim (Set.difference s t)

(\\) :: IntSet -> IntSet -> IntSet
(\\) = difference

intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet#prim s) (IntSet#prim t) = IntSet#prim (Set.intersection s t)

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet#prim s) = IntSet#prim (Set.filter f s)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet#prim s) = case Set.partition f s of
  (kept, others) -> (IntSet#prim kept, IntSet#prim others)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet#prim s) = case Set.split key s of
  (before, after) -> (IntSet#prim before, IntSet#prim after)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet#prim s) = case Set.splitMember key s of
  (before, found, after) -> (IntSet#prim before, found, IntSet#prim after)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet#prim s) = fmap IntSet#prim (Set.splitRoot s)

map :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet#prim s) = IntSet#prim (Set.map f s)

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f (IntSet#prim s) = IntSet#prim (Set.mapMonotonic f s)

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f z (IntSet#prim s) = Set.foldr f z s

foldl :: (a -> Key -> a) -> a -> IntSet -> a
foldl f z (IntSet#prim s) = Set.foldl f z s

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f z (IntSet#prim s) = Set.foldr' f z s

foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl' f z (IntSet#prim s) = Set.foldl' f z s

fold :: (Key -> b -> b) -> b -> IntSet -> b
fold f z (IntSet#prim s) = Set.fold f z s

findMin :: IntSet -> Key
findMin s = maybe (error "findMin: empty set has no minimal element") fst (minView s)

findMax :: IntSet -> Key
findMax s = maybe (error "findMax: empty set has no maximal element") fst (maxView s)

deleteMin :: IntSet -> IntSet
deleteMin (IntSet#prim s) = IntSet#prim (Set.deleteMin s)

deleteMax :: IntSet -> IntSet
deleteMax (IntSet#prim s) = IntSet#prim (Set.deleteMax s)

deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin s = fromMaybe (error message) (minView s)
  where
    message = "deleteFindMin: empty set has no minimal element"

deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax s = fromMaybe (error message) (maxView s)
  where
    message = "deleteFindMax: empty set has no maximal element"

minView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet#prim s) = fmap (fmap IntSet#prim) (Set.minView s)

maxView :: IntSet -> Maybe (Key, IntSet)
maxView (IntSet#prim s) = fmap (fmap IntSet#prim) (Set.maxView s)

elems :: IntSet -> [Key]
elems (IntSet#prim s) = Set.elems s

toList :: IntSet -> [Key]
toList (IntSet#prim s) = Set.toList s

toAscList :: IntSet -> [Key]
toAscList (IntSet#prim s) = Set.toAscList s

toDescList :: IntSet -> [Key]
toDescList (IntSet#prim s) = Set.toDescList s
