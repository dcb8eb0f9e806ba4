-- Semigroups, and the newtypes that pick one. Unlike those of Data.Monoid, `First` and `Last` here
-- always hold a value.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Option (..), option
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Base
import Control.DeepSeq.Internal
import Data.Bifunctor
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))

-- This is `stimes` for a semigroup in which `x <> x` is `x`.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x
  | count <= 0 = error "stimesIdempotent: positive multiplier expected"
  | otherwise = x

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault count x = if count == 0 then mempty else unwrapMonoid (stimes count (WrapMonoid x))

-- A difference list: joining these never copies the left operand more than once.
diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = let ring = x <> ring in ring

-- The least value

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  Min f <*> Min x = Min (f x)

instance Monad Min where
  Min x >>= next = next x

instance MonadFix Min where
  mfix f = fix (f . getMin)

instance NFData a => NFData (Min a) where
  rnf (Min x) = rnf x

-- The greatest value

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  Max f <*> Max x = Max (f x)

instance Monad Max where
  Max x >>= next = next x

instance MonadFix Max where
  mfix f = fix (f . getMax)

instance NFData a => NFData (Max a) where
  rnf (Max x) = rnf x

-- The first value

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  left <> _ = left
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  First f <*> First x = First (f x)

instance Monad First where
  First x >>= next = next x

instance MonadFix First where
  mfix f = fix (f . getFirst)

instance NFData a => NFData (First a) where
  rnf (First x) = rnf x

-- The last value

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> right = right
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  Last f <*> Last x = Last (f x)

instance Monad Last where
  Last x >>= next = next x

instance MonadFix Last where
  mfix f = fix (f . getLast)

instance NFData a => NFData (Last a) where
  rnf (Last x) = rnf x

-- A value that is compared by a key alone. Of two with equal keys, `min` and `max` take the left.

data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg j _ == Arg k _ = j == k

instance Ord a => Ord (Arg a b) where
  compare (Arg j _) (Arg k _) = compare j k
  min left@(Arg j _) right@(Arg k _) = if j <= k then left else right
  max left@(Arg j _) right@(Arg k _) = if j >= k then left else right

instance Bifunctor Arg where
  bimap f g (Arg key x) = Arg (f key) (g x)

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg key x) = rnf key `seq` rnf x

-- Two bridges from the time when Semigroup was no superclass of Monoid

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Bounded, Enum, Show, Read)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

instance NFData a => NFData (WrappedMonoid a) where
  rnf (WrapMonoid x) = rnf x

newtype Option a = Option {getOption :: Maybe a}
  deriving
    ( Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable
    , Applicative, Alternative, Monad, MonadPlus, MonadFix )

instance NFData a => NFData (Option a) where
  rnf (Option x) = rnf x

option :: b -> (a -> b) -> Option a -> b
option fallback f (Option held) = maybe fallback f held
