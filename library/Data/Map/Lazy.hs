-- Finite maps, whose keys are evaluated and whose values are not. This module has the functions
-- that make values; Data.Map.Strict has their strict twins.
module Data.Map.Lazy
  ( module Data.Map.Internal.Common
  , singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey
  , map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapKeysWith
  , mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import qualified Base
import Data.Internal.Balanced (Tree)
import qualified Data.Internal.Balanced as Tree
import qualified Data.Internal.Search as Search
import Data.Map.Internal
import Data.Map.Internal.Common
import Data.Set.Internal (Set (..))
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)

-- Building

singleton :: k -> a -> Map k a
singleton k x = Map#prim (Tree.leaf (lazyEntry k x))

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set#prim tree) = Map#prim (Tree.map (\k -> (k, f k)) tree)

fromList :: Ord k => [(k, a)] -> Map k a
fromList = fromEntries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Base.foldl' (\m (k, x) -> insertWith f k x m) empty entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) empty entries

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWith const entries

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (\_ -> f) entries

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = fromDistinctAscList (fromRuns lazyEntry f entries)

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Map#prim (Tree.fromList [lazyEntry k x | (k, x) <- entries])

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList entries = fromDescListWith const entries

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f entries = fromDescListWithKey (\_ -> f) entries

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f entries = fromDistinctDescList (fromRuns lazyEntry f entries)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

-- One key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k x m = insertEntry k (k, x) (\_ -> (k, x)) m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k x m = insertEntry k (k, x) (\(_, old) -> (k, f x old)) m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k x m = insertWith (f k) k x m

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x m = let !new = insertWithKey f k x m in (lookup k m, new)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = adjustEntry (\(k, x) -> (k, f x)) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key m = adjustEntry (\(k, x) -> (k, f k x)) key m

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = updateWithKey (\_ -> f) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f !key (Map#prim tree) = Map#prim (Search.alter (probe key) Nothing (change f) tree)

-- The value that comes back is the new one, or the old one if the key was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = (maybe (lookup key m) Just (lookup key new), new)
  where
    !new = updateWithKey f key m

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key (Map#prim tree) = Map#prim (Search.alter (probe key) absent present tree)
  where
    absent = fmap (lazyEntry key) (f Nothing)
    present (k, x) = fmap (lazyEntry k) (f (Just x))

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = let !old = lookup key m in fmap (\new -> alter (const new) key m) (f old)

-- What becomes of an entry whose value a function may change or delete.
change :: (k -> a -> Maybe b) -> (k, a) -> Maybe (k, b)
change f (k, x) = fmap (lazyEntry k) (f k x)

-- One position

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f i (Map#prim tree)
  | Tree.hasPosition i tree = Map#prim (Tree.updateAt (change f) i tree)
  | otherwise = error "Map.updateAt: index out of range"

updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (\_ -> f) m

updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f m = updateMaxWithKey (\_ -> f) m

updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m

updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

-- Two maps

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (\_ -> f) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f m n = unionEntries (\(k, x) (_, y) -> (k, f k x y)) m n

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) empty maps

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = differenceWithKey (\_ -> f) m n

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f m !n = mergeWithKey f id (const empty) m n

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = intersectionWithKey (\_ -> f) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = intersectEntries (\(k, x) (_, y) -> (k, f k x y)) m n

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey f onlyFirst onlySecond (Map#prim m) (Map#prim n) =
  Map#prim (Search.merge byKey both (onTree onlyFirst) (onTree onlySecond) m n)
  where
    both (k, x) (_, y) = fmap (lazyEntry k) (f k x y)

onTree :: (Map k a -> Map k b) -> Tree (k, a) -> Tree (k, b)
onTree f tree = case f (Map#prim tree) of Map#prim new -> new

-- Every value

map :: (a -> b) -> Map k a -> Map k b
map = fmap

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = mapEntries (\(!k, x) -> (k, f k x)) m

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = traverseEntries lazyEntry f m

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f (Map#prim tree) = fmap Map#prim (Tree.traverseMaybe visit tree)
  where
    visit (k, x) = fmap (fmap (lazyEntry k)) (f k x)

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f start m = mapAccumWithKey (\state _ -> f state) start m

mapAccumWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start m = case accumulate f start (toList m) of
  (end, entries) -> (end, Map#prim (Tree.fromList entries))

mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumRWithKey f start m = case accumulate f start (toDescList m) of
  (end, entries) -> (end, Map#prim (Tree.fromList (reverse entries)))

accumulate :: (a -> k -> b -> (a, c)) -> a -> [(k, b)] -> (a, [(k, c)])
accumulate f start entries = go start entries
  where
    go state [] = (state, [])
    go state ((k, x) : rest) = (end, lazyEntry k y : others)
      where
        (next, y) = f state k x
        (end, others) = go next rest

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ -> f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f (Map#prim tree) = Map#prim (Tree.mapMaybe (change f) tree)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ -> f) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = (lefts, rights)
  where
    results = mapWithKey f m
    !lefts = mapMaybe (either Just (const Nothing)) results
    !rights = mapMaybe (either (const Nothing) Just) results
