-- The functions on maps that make no new value, and so are the same in Data.Map.Lazy and
-- Data.Map.Strict.
module Data.Map.Internal.Common
  ( Map, empty, size, null, valid
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , delete, union, unions, difference, (\\), intersection, disjoint, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy, mapKeys, mapKeysMonotonic
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey'
  , foldMapWithKey, elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey
  , takeWhileAntitone, dropWhileAntitone, spanAntitone, split, splitLookup, splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import qualified Base
import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import Data.Internal.Search (Split (..))
import qualified Data.Internal.Search as Search
import Data.Map.Internal
import Data.Set.Internal (Set (..))
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, null, splitAt, take)

infixl 9 !, !?, \\

-- Queries

null :: Map k a -> Bool
null (Map#prim tree) = Tree.isEmpty tree

valid :: Ord k => Map k a -> Bool
valid (Map#prim tree) = Search.isValid (\(k, _) (k', _) -> k < k') tree

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !key (Map#prim tree) = go tree
  where
    go Tip = Nothing
    go (Bin _ (k, x) l r) = case compare key k of
      LT -> go l
      EQ -> Just x
      GT -> go r

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? key = lookup key m

(!) :: Ord k => Map k a -> k -> a
(!) m key = case lookup key m of
  Nothing -> error "Map.!: given key is not an element in the map"
  Just x -> x

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key m = case lookup key m of
  Nothing -> fallback
  Just x -> x

member :: Ord k => k -> Map k a -> Bool
member key m = case lookup key m of
  Nothing -> False
  Just _ -> True

notMember :: Ord k => k -> Map k a -> Bool
notMember key m = not (member key m)

lookupLT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT !key (Map#prim tree) = Search.lastWhere (\(k, _) -> k < key) tree

lookupGT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGT !key (Map#prim tree) = Search.firstWhere (\(k, _) -> k > key) tree

lookupLE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLE !key (Map#prim tree) = Search.lastWhere (\(k, _) -> k <= key) tree

lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGE !key (Map#prim tree) = Search.firstWhere (\(k, _) -> k >= key) tree

-- Two maps

difference :: Ord k => Map k a -> Map k b -> Map k a
difference (Map#prim m) (Map#prim n) = Map#prim (Search.difference byKey (\_ _ -> Nothing) m n)

(\\) :: Ord k => Map k a -> Map k b -> Map k a
(\\) = difference

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection m n = intersectEntries const m n

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint (Map#prim m) (Map#prim n) = Search.disjoint byKey m n

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer (Map#prim !inner)
  | null outer = empty
  | otherwise = Map#prim (Tree.mapMaybe (\(k, x) -> fmap (lazyEntry k) (lookup x outer)) inner)

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy f (Map#prim m) (Map#prim n) = Search.isSubset byKey (\(_, x) (_, y) -> f x y) m n

isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf m n = isProperSubmapOfBy (==) m n

isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy f m n = size m < size n && isSubmapOfBy f m n

-- Keys

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f m = fromEntries [(f k, x) | (k, x) <- toList m]

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic f m = mapEntries (\(k, x) -> lazyEntry (f k) x) m

keys :: Map k a -> [k]
keys (Map#prim tree) = Tree.foldr (\(k, _) rest -> k : rest) [] tree

keysSet :: Map k a -> Set k
keysSet (Map#prim tree) = Set#prim (Tree.map fst tree)

-- Folds and lists

foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr = Base.foldr

foldl :: (a -> b -> a) -> a -> Map k b -> a
foldl = Base.foldl

foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' = Base.foldr'

foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl' = Base.foldl'

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f z (Map#prim tree) = Tree.foldr (\(k, x) rest -> f k x rest) z tree

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey f z (Map#prim tree) = Tree.foldl (\before (k, x) -> f before k x) z tree

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f z (Map#prim tree) = Tree.foldr' (\(k, x) rest -> f k x rest) z tree

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' f z (Map#prim tree) = Tree.foldl' (\before (k, x) -> f before k x) z tree

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f (Map#prim tree) = Tree.foldMap (\(k, x) -> f k x) tree

assocs :: Map k a -> [(k, a)]
assocs = toList

toAscList :: Map k a -> [(k, a)]
toAscList = toList

toDescList :: Map k a -> [(k, a)]
toDescList (Map#prim tree) = Tree.toReversedList tree

-- Parts

delete :: Ord k => k -> Map k a -> Map k a
delete !key (Map#prim tree) = Map#prim (Search.delete (\(k, _) -> compare key k) tree)

filter :: (a -> Bool) -> Map k a -> Map k a
filter keeps (Map#prim tree) = Map#prim (Tree.filter (\(_, x) -> keeps x) tree)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keeps (Map#prim tree) = Map#prim (Tree.filter (\(k, x) -> keeps k x) tree)

restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys (Map#prim m) (Set#prim s) =
  Map#prim (Search.intersection (\(k, _) k' -> compare k k') const m s)

withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys (Map#prim m) (Set#prim s) =
  Map#prim (Search.difference (\(k, _) k' -> compare k k') (\_ _ -> Nothing) m s)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition keeps m = partitionWithKey (\_ x -> keeps x) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey keeps (Map#prim tree) = case Tree.partition (\(k, x) -> keeps k x) tree of
  (kept, others) -> (Map#prim kept, Map#prim others)

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone passes (Map#prim tree) = Map#prim (Search.takeWhile (\(k, _) -> passes k) tree)

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone passes (Map#prim tree) = Map#prim (Search.dropWhile (\(k, _) -> passes k) tree)

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone passes m = let !front = takeWhileAntitone passes m in (front, drop (size front) m)

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split !key m = case splitLookup key m of (before, _, after) -> (before, after)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup !key (Map#prim tree) = case Search.split (probe key) tree of
  Split before found after -> (Map#prim before, fmap snd found, Map#prim after)

splitRoot :: Map k b -> [Map k b]
splitRoot (Map#prim tree) = [Map#prim piece | piece <- Tree.pieces tree]

-- Positions

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key (Map#prim tree) = Search.position (probe key) tree

findIndex :: Ord k => k -> Map k a -> Int
findIndex key m = maybe (error "Map.findIndex: element is not in the map") id (lookupIndex key m)

elemAt :: Int -> Map k a -> (k, a)
elemAt i (Map#prim tree)
  | Tree.hasPosition i tree = Tree.at i tree
  | otherwise = error "Map.elemAt: index out of range"

deleteAt :: Int -> Map k a -> Map k a
deleteAt i (Map#prim tree)
  | Tree.hasPosition i tree = Map#prim (Tree.updateAt (const Nothing) i tree)
  | otherwise = error "Map.deleteAt: index out of range"

take :: Int -> Map k a -> Map k a
take n (Map#prim tree) = Map#prim (Tree.take n tree)

drop :: Int -> Map k a -> Map k a
drop n (Map#prim tree) = Map#prim (Tree.drop n tree)

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt !n !m = (take n m, drop n m)

-- The least and the greatest key

lookupMin :: Map k a -> Maybe (k, a)
lookupMin (Map#prim tree) = Tree.lookupFirst tree

lookupMax :: Map k a -> Maybe (k, a)
lookupMax (Map#prim tree) = Tree.lookupLast tree

findMin :: Map k a -> (k, a)
findMin (Map#prim tree) = Tree.firstOr (error "Map.findMin: empty map has no minimal element") tree

findMax :: Map k a -> (k, a)
findMax (Map#prim tree) = Tree.lastOr (error "Map.findMax: empty map has no maximal element") tree

deleteMin :: Map k a -> Map k a
deleteMin (Map#prim tree) = Map#prim (Tree.dropFirst tree)

deleteMax :: Map k a -> Map k a
deleteMax (Map#prim tree) = Map#prim (Tree.dropLast tree)

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = fmap (\e -> (e, deleteMin m)) (lookupMin m)

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey m = fmap (\e -> (e, deleteMax m)) (lookupMax m)

minView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\(_, x) -> (x, deleteMin m)) (lookupMin m)

maxView :: Map k a -> Maybe (a, Map k a)
maxView m = fmap (\(_, x) -> (x, deleteMax m)) (lookupMax m)

deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin m = maybe (error message, empty) id (minViewWithKey m)
  where
    message = "Map.deleteFindMin: can not return the minimal element of an empty map"

deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax m = maybe (error message, empty) id (maxViewWithKey m)
  where
    message = "Map.deleteFindMax: can not return the maximal element of an empty map"
