-- Complex numbers. The branch cuts of the functions are those of the Haskell Report.
module Data.Complex
  ( Complex ((:+)), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate
  ) where

import Base
import Control.DeepSeq.Internal

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart :: Complex a -> a
realPart (x :+ _) = x

imagPart :: Complex a -> a
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude :: RealFloat a => Complex a -> a
magnitude z = case scaledDown z of x :+ y -> scaleFloat (scaleOf z) (sqrt (x * x + y * y))

phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

scaleOf :: RealFloat a => Complex a -> Int
scaleOf (x :+ y) = max (exponent x) (exponent y)

-- Brings a number near 1 by a power of 2, so that the squares of its parts cannot overflow.
scaledDown :: RealFloat a => Complex a -> Complex a
scaledDown z = fmap (scaleFloat (negate (scaleOf z))) z

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else let radius = magnitude z in fmap (/ radius) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / divisor@(c :+ d) = case scaledDown divisor of
    u :+ v -> let norm = c * u + d * v in (a * u + b * v) / norm :+ (b * u - a * v) / norm
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base ** power
    | power == 0 = 1
    | base == 0 = limit 0 infinity
    | any isInfinite base = limit infinity 0
    | otherwise = exp (log base * power)
    where
      infinity = (1 / 0) :+ 0
      limit ifPositive ifNegative = case compare (realPart power) 0 of
        GT -> ifPositive
        LT -> ifNegative
        EQ -> (0 / 0) :+ (0 / 0)
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ withSign larger
    | otherwise = larger :+ withSign smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      withSign part = if y < 0 then negate part else part
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of u :+ v -> v :+ negate u
  acos z = case sqrt (1 - z * z) of
    x :+ y -> case log (z + (negate y :+ x)) of u :+ v -> v :+ negate u
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of u :+ v -> v :+ negate u
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 = log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 (1 + x) y
    | otherwise = log (1 + z)
    where
      excess = 2 * x + x * x + y * y
  expm1 z@(x :+ y)
    | x * x + y * y < 1 = (grown * turned + grown + turned) :+ (grown + 1) * sin y
    | otherwise = exp z - 1
    where
      grown = expm1 x
      turned = let half = sin (y / 2) in negate (2 * half * half)

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y
  liftA2 f (a :+ b) (c :+ d) = f a c :+ f b d

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = rnf x `seq` rnf y

instance MonadFix Complex where
  mfix f = let { x = realPart (f x); y = imagPart (f y) } in x :+ y
