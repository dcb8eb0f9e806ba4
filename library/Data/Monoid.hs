-- Monoids, and the newtypes that pick one of the several monoids that a type may have.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Base
import Control.DeepSeq.Internal

-- A monoid with its operands swapped

newtype Dual a = Dual {getDual :: a}
  deriving (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes count (Dual x) = Dual (stimes count x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= next = next x

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance NFData a => NFData (Dual a) where
  rnf (Dual x) = rnf x

-- Functions under composition

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

-- Truth values under `&&` and `||`

newtype All = All {getAll :: Bool}
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

instance NFData All where
  rnf (All x) = rnf x

newtype Any = Any {getAny :: Bool}
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

instance NFData Any where
  rnf (Any x) = rnf x

-- Numbers under addition and multiplication

newtype Sum a = Sum {getSum :: a}
  deriving (Eq, Ord, Bounded, Show, Read, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes count (Sum x) = Sum (fromIntegral count * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= next = next x

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance NFData a => NFData (Sum a) where
  rnf (Sum x) = rnf x

newtype Product a = Product {getProduct :: a}
  deriving (Eq, Ord, Bounded, Show, Read, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes count (Product x) = Product (x ^ count)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= next = next x

instance MonadFix Product where
  mfix f = fix (f . getProduct)

instance NFData a => NFData (Product a) where
  rnf (Product x) = rnf x

-- The first or the last value that is there

newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad, MonadFix)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

instance NFData a => NFData (First a) where
  rnf (First x) = rnf x

newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad, MonadFix)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

instance NFData a => NFData (Last a) where
  rnf (Last x) = rnf x

-- Actions under `<|>`

newtype Alt f a = Alt {getAlt :: f a}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFix)

deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Show (f a) => Show (Alt f a)
deriving instance Read (f a) => Read (Alt f a)
deriving instance Enum (f a) => Enum (Alt f a)
deriving instance Num (f a) => Num (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

-- Actions whose results are joined

newtype Ap f a = Ap {getAp :: f a}
  deriving
    ( Functor, Foldable, Traversable, Applicative, Alternative
    , Monad, MonadFail, MonadPlus, MonadFix )

deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Show (f a) => Show (Ap f a)
deriving instance Read (f a) => Read (Ap f a)
deriving instance Enum (f a) => Enum (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger n = pure (fromInteger n)
