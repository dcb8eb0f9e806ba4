-- Orderings, and ways to compare by a key or in reverse.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Base
import Control.DeepSeq.Internal

comparing :: Ord k => (a -> k) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)

-- A value whose order is reversed: `sortOn Down` puts the greatest first.
newtype Down a = Down {getDown :: a}
  deriving
    ( Eq, Ix, Semigroup, Monoid, Functor, Foldable, Traversable
    , Num, Real, Fractional, Floating, RealFrac, RealFloat )

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

-- The field's name is left out when the value is shown or read.
instance Show a => Show (Down a) where
  showsPrec d wrapped = showsMarking Unmarked d wrapped
  showsMarking marking d (Down x) =
    showParen (d > 10) (showString "Down " . showsMarking marking 11 x)
  surveyShow (Down x) = surveyShow x

instance Read a => Read (Down a) where
  readPrec = readApplication "Down" (fmap Down readArgument)

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= next = next x

instance MonadFix Down where
  mfix f = fix (f . getDown)

instance NFData a => NFData (Down a) where
  rnf (Down x) = rnf x
