-- Exact fractions. The type and its instances are in Base/Ratio.hs.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base

-- The fraction with the least numerator and denominator that is within epsilon of x.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x epsilon = between (toRational x - margin) (toRational x + margin)
  where
    margin = abs (toRational epsilon)
    between low high
      | low > 0 = simplest low high
      | high < 0 = negate (simplest (negate high) (negate low))
      | otherwise = 0

-- Follows the continued fractions of two positive bounds for as long as they agree.
simplest :: Rational -> Rational -> Rational
simplest low high
  | low == whole = whole
  | high >= whole + 1 = whole + 1
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
