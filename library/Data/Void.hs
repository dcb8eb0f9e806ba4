-- The type that has no values.
module Data.Void (Void, absurd, vacuous) where

import Base
import Control.DeepSeq.Internal

data Void

absurd :: Void -> a
absurd nothing = nothing `seq` error "absurd: a value of type Void"

vacuous :: Functor f => f Void -> f a
vacuous container = fmap absurd container

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Ix Void where
  range _ = []
  index _ = absurd
  unsafeIndex _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  left <> _ = left
  stimes _ nothing = nothing

instance NFData Void where
  rnf = absurd

instance Exception Void
