-- Finite maps from Int, whose values are evaluated as they go in.
-- The work is done by Data.Map.Strict.
module Data.IntMap.Strict
  ( module Data.IntMap.Internal.Common
  , singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromAscListWithKey, fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey
  , adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF, updateMin
  , updateMax, updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith
  , differenceWith, differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map
  , mapWithKey, traverseWithKey, traverseMaybeWithKey, mapKeysWith, mapAccum, mapAccumWithKey
  , mapAccumRWithKey, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  ) where

import qualified Base
import Data.IntMap.Internal
import Data.IntMap.Internal.Common
import Data.IntSet.Internal
import qualified Data.Map.Strict as Map
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)

singleton :: Key -> a -> IntMap a
singleton key x = IntMap#prim (Map.singleton key x)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet#prim s) = IntMap#prim (Map.fromSet f s)

fromList :: [(Key, a)] -> IntMap a
fromList entries = IntMap#prim (Map.fromList entries)

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = IntMap#prim (Map.fromListWith f entries)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = IntMap#prim (Map.fromListWithKey f entries)

fromAscList :: [(Key, a)] -> IntMap a
fromAscList entries = IntMap#prim (Map.fromAscList entries)

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f entries = IntMap#prim (Map.fromAscListWith f entries)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f entries = IntMap#prim (Map.fromAscListWithKey f entries)

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList entries = IntMap#prim (Map.fromDistinctAscList entries)

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap#prim m) = IntMap#prim (Map.insert key x m)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap#prim m) = IntMap#prim (Map.insertWith f key x m)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap#prim m) = IntMap#prim (Map.insertWithKey f key x m)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap#prim m) = fmap IntMap#prim (Map.insertLookupWithKey f key x m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap#prim m) = IntMap#prim (Map.adjust f key m)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap#prim m) = IntMap#prim (Map.adjustWithKey f key m)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap#prim m) = IntMap#prim (Map.update f key m)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap#prim m) = IntMap#prim (Map.updateWithKey f key m)

-- Unlike Data.Map's, this gives back the old value even if the key stays.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = let !new = updateWithKey f key m in (lookup key m, new)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap#prim m) = IntMap#prim (Map.alter f key m)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap#prim m) = fmap IntMap#prim (Map.alterF f key m)

updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f m = updateMinWithKey (\_ -> f) m

updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax f m = updateMaxWithKey (\_ -> f) m

updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap#prim m)
  | Map.null m = error "updateMinWithKey Nil"
  | otherwise = IntMap#prim (Map.updateMinWithKey f m)

updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey f (IntMap#prim m)
  | Map.null m = error "updateMaxWithKey Nil"
  | otherwise = IntMap#prim (Map.updateMaxWithKey f m)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.unionWith f m n)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.unionWithKey f m n)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f maps = Base.foldl' (unionWith f) empty maps

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f m n = differenceWithKey (\_ -> f) m n

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f m n = mergeWithKey f id (const empty) m n

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.intersectionWith f m n)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap#prim m) (IntMap#prim n) = IntMap#prim (Map.intersectionWithKey f m n)

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) ->
  IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap#prim m) (IntMap#prim n) =
  IntMap#prim (Map.mergeWithKey f (onMap onlyFirst) (onMap onlySecond) m n)
  where
    onMap g part = toMap (g (IntMap#prim part))

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap#prim m) = IntMap#prim (Map.map f m)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap#prim m) = IntMap#prim (Map.mapWithKey f m)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap#prim m) = fmap IntMap#prim (Map.traverseWithKey f m)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap#prim m) = fmap IntMap#prim (Map.traverseMaybeWithKey f m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f (IntMap#prim m) = IntMap#prim (Map.mapKeysWith combine f m)

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f start (IntMap#prim m) = fmap IntMap#prim (Map.mapAccum f start m)

mapAccumWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f start (IntMap#prim m) = fmap IntMap#prim (Map.mapAccumWithKey f start m)

mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumRWithKey f start (IntMap#prim m) = fmap IntMap#prim (Map.mapAccumRWithKey f start m)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap#prim m) = IntMap#prim (Map.mapMaybe f m)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap#prim m) = IntMap#prim (Map.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap#prim m) = case Map.mapEither f m of
  (lefts, rights) -> (IntMap#prim lefts, IntMap#prim rights)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap#prim m) = case Map.mapEitherWithKey f m of
  (lefts, rights) -> (IntMap#prim lefts, IntMap#prim rights)
