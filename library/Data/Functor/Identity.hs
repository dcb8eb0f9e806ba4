-- The functor and monad that does nothing.
module Data.Functor.Identity (Identity (..)) where

import Base
import Control.DeepSeq.Internal

newtype Identity a = Identity {runIdentity :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Functor, Foldable, Traversable
    , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat )

-- The field's name is left out when the value is shown or read.
instance Show a => Show (Identity a) where
  showsPrec d wrapped = showsMarking Unmarked d wrapped
  showsMarking marking d (Identity x) =
    showParen (d > 10) (showString "Identity " . showsMarking marking 11 x)
  surveyShow (Identity x) = surveyShow x

instance Read a => Read (Identity a) where
  readPrec = readApplication "Identity" (fmap Identity readArgument)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> rest = rest

instance Monad Identity where
  Identity x >>= next = next x
  _ >> rest = rest

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance NFData a => NFData (Identity a) where
  rnf (Identity x) = rnf x
