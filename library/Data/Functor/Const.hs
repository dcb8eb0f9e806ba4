-- The functor that ignores its elements. A traversal in it joins up values of a monoid.
module Data.Functor.Const (Const (..)) where

import Base
import Control.DeepSeq.Internal

newtype Const a b = Const {getConst :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid
    , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat )

-- The field's name is left out when the value is shown or read.
instance Show a => Show (Const a b) where
  showsPrec d wrapped = showsMarking Unmarked d wrapped
  showsMarking marking d (Const x) =
    showParen (d > 10) (showString "Const " . showsMarking marking 11 x)
  surveyShow (Const x) = surveyShow x

instance Read a => Read (Const a b) where
  readPrec = readApplication "Const" (fmap Const readArgument)

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x `mappend` y)
  liftA2 _ (Const x) (Const y) = Const (x `mappend` y)

instance Foldable (Const a) where
  foldMap _ _ = mempty

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)

instance NFData a => NFData (Const a b) where
  rnf (Const x) = rnf x
