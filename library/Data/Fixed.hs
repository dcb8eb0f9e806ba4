-- Numbers with a fixed count of decimals, and `div` and `mod` for any real numbers.
module Data.Fixed
  ( div', mod', divMod', Fixed (MkFixed), HasResolution (resolution), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Base
import Control.DeepSeq.Internal

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let q = div' n d in (q, n - fromIntegral q * d)

-- A count of units, of which `resolution` make 1. Arithmetic rounds down.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

-- Makes a number from a function that takes the resolution and gives the units.
fromUnits :: HasResolution a => (Integer -> Integer) -> Fixed a
fromUnits units = let x = MkFixed (units (resolution x)) in x

instance Enum (Fixed a) where
  succ (MkFixed n) = MkFixed (n + 1)
  pred (MkFixed n) = MkFixed (n - 1)
  toEnum n = MkFixed (toEnum n)
  fromEnum (MkFixed n) = fromEnum n
  enumFrom (MkFixed from) = map MkFixed [from ..]
  enumFromThen (MkFixed from) (MkFixed next) = map MkFixed [from, next ..]
  enumFromTo (MkFixed from) (MkFixed to) = map MkFixed [from .. to]
  enumFromThenTo (MkFixed from) (MkFixed next) (MkFixed to) = map MkFixed [from, next .. to]

instance HasResolution a => Num (Fixed a) where
  MkFixed m + MkFixed n = MkFixed (m + n)
  MkFixed m - MkFixed n = MkFixed (m - n)
  MkFixed m * MkFixed n = fromUnits (\one -> m * n `div` one)
  negate (MkFixed n) = MkFixed (negate n)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger n = fromUnits (\one -> n * one)

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = n % resolution x

instance HasResolution a => Fractional (Fixed a) where
  MkFixed m / MkFixed n = fromUnits (\one -> m * one `div` n)
  fromRational r = fromUnits (\one -> numerator r * one `div` denominator r)

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (whole, x - fromIntegral whole)
  round x = round (toRational x)

-- The flag says whether zeros at the end are left out.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trims x@(MkFixed n)
  | n < 0 = '-' : showFixed trims (negate x)
  | null decimals = show whole
  | otherwise = show whole ++ '.' : decimals
  where
    one = resolution x
    (whole, units) = n `divMod` one
    scale = until (>= one) (* 10) 1
    -- The leading 1 of the scale keeps the zeros after the point. There is at least one decimal.
    allDecimals = max "0" (tail (show (scale + (units * scale + one - 1) `div` one)))
    decimals = if trims then reverse (dropWhile (== '0') (reverse allDecimals)) else allDecimals

instance HasResolution a => Show (Fixed a) where
  showsPrec context x = showParen (context > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec context text = readsNumber (\token -> map scaled (decimalToken token)) context text
    where
      scaled (m, e) = fromRational (fromInteger m * 10 ^^ e)

instance NFData (Fixed a) where
  rnf (MkFixed n) = rnf n

data E0

type Uni = Fixed E0

instance HasResolution E0 where
  resolution _ = 1

data E1

type Deci = Fixed E1

instance HasResolution E1 where
  resolution _ = 10

data E2

type Centi = Fixed E2

instance HasResolution E2 where
  resolution _ = 100

data E3

type Milli = Fixed E3

instance HasResolution E3 where
  resolution _ = 1000

data E6

type Micro = Fixed E6

instance HasResolution E6 where
  resolution _ = 1000000

data E9

type Nano = Fixed E9

instance HasResolution E9 where
  resolution _ = 1000000000

data E12

type Pico = Fixed E12

instance HasResolution E12 where
  resolution _ = 1000000000000
