-- Finite maps whose values are evaluated as they go in. The type is that of Data.Map.Lazy, and many
-- of these functions are the lazy ones, given a function that forces its result.
module Data.Map.Strict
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
import Data.Map.Internal
import Data.Map.Internal.Common
import qualified Data.Map.Lazy as Lazy
import Data.Set.Internal (Set)
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)

forceJust :: Maybe a -> Maybe a
forceJust result@(Just !_) = result
forceJust Nothing = Nothing

forceValues :: Map k a -> Map k a
forceValues m = foldl' (\_ x -> x `seq` ()) () m `seq` m

-- Building

singleton :: k -> a -> Map k a
singleton k !x = Lazy.singleton k x

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f s = forceValues (Lazy.fromSet f s)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = fromEntries [e | e@(!_, !_) <- entries]

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Base.foldl' (\m (k, x) -> insertWith f k x m) empty entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) empty entries

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWith const entries

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (\_ -> f) entries

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = fromDistinctAscList (fromRuns strictEntry f entries)

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = forceValues (Lazy.fromDistinctAscList entries)

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList entries = fromDescListWith const entries

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f entries = fromDescListWithKey (\_ -> f) entries

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f entries = fromDistinctDescList (fromRuns strictEntry f entries)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

-- One key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !k !x m = insertEntry k (k, x) (\_ -> (k, x)) m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k x m = insertEntry k (x `seq` (k, x)) (\(_, old) -> let !new = f x old in (k, new)) m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k x m = insertWith (f k) k x m

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x m = let !new = insertWithKey f k x m in (lookup k m, new)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = adjustEntry (\(k, x) -> strictEntry k (f x)) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key m = adjustEntry (\(k, x) -> strictEntry k (f k x)) key m

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = updateWithKey (\_ -> f) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key m = Lazy.updateWithKey (\k x -> forceJust (f k x)) key m

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = Lazy.updateLookupWithKey (\k x -> forceJust (f k x)) key m

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = Lazy.alter (\old -> forceJust (f old)) key m

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = Lazy.alterF (\old -> fmap forceJust (f old)) key m

-- One position

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f i m = Lazy.updateAt (\k x -> forceJust (f k x)) i m

updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (\_ -> f) m

updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f m = updateMaxWithKey (\_ -> f) m

updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = Lazy.updateMinWithKey (\k x -> forceJust (f k x)) m

updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey f m = Lazy.updateMaxWithKey (\k x -> forceJust (f k x)) m

-- Two maps

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (\_ -> f) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f m n = unionEntries (\(k, x) (_, y) -> strictEntry k (f k x y)) m n

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) empty maps

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = differenceWithKey (\_ -> f) m n

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f m n = Lazy.differenceWithKey (\k x y -> forceJust (f k x y)) m n

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = intersectionWithKey (\_ -> f) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = intersectEntries (\(k, x) (_, y) -> strictEntry k (f k x y)) m n

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) ->
  Map k a -> Map k b -> Map k c
mergeWithKey f onlyFirst onlySecond m n =
  Lazy.mergeWithKey (\k x y -> forceJust (f k x y)) onlyFirst onlySecond m n

-- Every value

map :: (a -> b) -> Map k a -> Map k b
map f m = mapEntries (\(k, x) -> strictEntry k (f x)) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = mapEntries (\(k, x) -> strictEntry k (f k x)) m

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = traverseEntries strictEntry f m

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = Lazy.traverseMaybeWithKey (\k x -> fmap forceJust (f k x)) m

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f start m = mapAccumWithKey (\state _ -> f state) start m

mapAccumWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start m = case Lazy.mapAccumWithKey f start m of
  result@(_, new) -> forceValues new `seq` result

mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumRWithKey f start m = case Lazy.mapAccumRWithKey f start m of
  result@(_, new) -> forceValues new `seq` result

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ -> f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = Lazy.mapMaybeWithKey (\k x -> forceJust (f k x)) m

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ -> f) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = Lazy.mapEitherWithKey (\k x -> either (Left $!) (Right $!) (f k x)) m
