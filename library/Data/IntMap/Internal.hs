-- The type of maps from Int, with its instances. At run time it is a Map.
module Data.IntMap.Internal (IntMap (..), toMap) where

import Base (Marking (..), Read (..), Semigroup (..), Show (..))
import qualified Base
import Control.DeepSeq.Internal (NFData (..))
import Data.Map.Internal

newtype IntMap a = IntMap#prim (Map Int a)

toMap :: IntMap a -> Map Int a
toMap (IntMap#prim m) = m

instance Eq a => Eq (IntMap a) where
  IntMap#prim m == IntMap#prim n = m == n

instance Ord a => Ord (IntMap a) where
  compare (IntMap#prim m) (IntMap#prim n) = compare m n

instance Show a => Show (IntMap a) where
  showsPrec context m = showsMarking Unmarked context m
  showsMarking marking context (IntMap#prim m) = showsMarking marking context m
  surveyShow (IntMap#prim m) = surveyShow m

instance Read a => Read (IntMap a) where
  readPrec = fmap IntMap#prim readPrec

instance Semigroup (IntMap a) where
  IntMap#prim m <> IntMap#prim n = IntMap#prim (union m n)
  stimes n (IntMap#prim m) = IntMap#prim (stimes n m)

instance Monoid (IntMap a) where
  mempty = IntMap#prim empty
  mconcat maps = foldl' (<>) mempty maps

instance Functor IntMap where
  fmap f (IntMap#prim m) = IntMap#prim (fmap f m)

instance Foldable IntMap where
  foldMap f (IntMap#prim m) = foldMap f m
  foldr f z (IntMap#prim m) = foldr f z m
  foldl f z (IntMap#prim m) = foldl f z m
  foldr' f z (IntMap#prim m) = Base.foldr' f z m
  foldl' f z (IntMap#prim m) = foldl' f z m
  toList (IntMap#prim m) = elems m
  length (IntMap#prim m) = size m
  null (IntMap#prim m) = null m
  elem x (IntMap#prim m) = elem x m
  minimum (IntMap#prim m)
    | null m = error "Data.Foldable.minimum (for Data.IntMap): empty map"
    | otherwise = minimum m
  maximum (IntMap#prim m)
    | null m = error "Data.Foldable.maximum (for Data.IntMap): empty map"
    | otherwise = maximum m
  sum (IntMap#prim m) = sum m
  product (IntMap#prim m) = product m

instance Traversable IntMap where
  traverse f (IntMap#prim m) = fmap IntMap#prim (traverse f m)

instance NFData a => NFData (IntMap a) where
  rnf (IntMap#prim m) = rnf m
