-- The type of sets of Int, with its instances. Data.IntMap imports this much of Data.IntSet.
module Data.IntSet.Internal (IntSet (..), Key) where

import Base (Read (..), Semigroup (..))
import Control.DeepSeq.Internal (NFData (..))
import Data.Set.Internal

type Key = Int

newtype IntSet = IntSet#prim (Set Int)

instance Eq IntSet where
  IntSet#prim s == IntSet#prim t = s == t

instance Ord IntSet where
  compare (IntSet#prim s) (IntSet#prim t) = compare s t

instance Show IntSet where
  showsPrec context (IntSet#prim s) = showsPrec context s

instance Read IntSet where
  readPrec = fmap IntSet#prim readPrec

instance Semigroup IntSet where
  IntSet#prim s <> IntSet#prim t = IntSet#prim (union s t)
  stimes n (IntSet#prim s) = IntSet#prim (stimes n s)

instance Monoid IntSet where
  mempty = IntSet#prim empty
  mconcat sets = foldl' (<>) mempty sets

instance NFData IntSet where
  rnf s = s `seq` ()
