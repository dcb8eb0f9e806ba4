-- The classes of floating-point numbers, and what the instances of Double and Float share.
module Base.Floating where

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp :: a -> a
  log :: a -> a
  sqrt :: a -> a
  (**) :: a -> a -> a
  logBase :: a -> a -> a
  sin :: a -> a
  cos :: a -> a
  tan :: a -> a
  asin :: a -> a
  acos :: a -> a
  atan :: a -> a
  sinh :: a -> a
  cosh :: a -> a
  tanh :: a -> a
  asinh :: a -> a
  acosh :: a -> a
  atanh :: a -> a
  log1p :: a -> a
  expm1 :: a -> a
  log1pexp :: a -> a
  log1mexp :: a -> a

  x ** y = exp (log x * y)
  logBase base x = log x / log base
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN :: a -> Bool
  isInfinite :: a -> Bool
  isDenormalized :: a -> Bool
  isNegativeZero :: a -> Bool
  isIEEE :: a -> Bool
  atan2 :: a -> a -> a

  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat k x
    | k == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of (m, e) -> encodeFloat m (e + max (-most) (min most k))
    where
      -- A larger scale has the same result, but adding it to the exponent might wrap.
      most = case floatRange x of (low, high) -> high - low + 4 * floatDigits x
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = if y == 0 && x == 0 && not isLeft then y else -atan2 (-y) x
    | y == 0 = if isLeft then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)
    where
      isLeft = x < 0 || isNegativeZero x

-- The functions below are for Double and Float only, since they give their argument to primitives.

decodeFloating :: a -> (Integer, Int)
decodeFloating x = x `seq` (mantissa#prim x, exponent#prim x)

floatingToRational :: a -> Rational
floatingToRational x = case decodeFloating x of
  (m, e) -> if e < 0 then lowestTerms m (shiftL#prim one (negate e)) else shiftL#prim m e :% one
  where
    one = 1 :: Integer

splitFloating :: (RealFloat a, Integral b) => a -> (b, a)
splitFloating x = whole `seq` (fromInteger whole, if abs part > 0 then part else 0)
  where
    whole = truncate#prim x :: Integer
    part = x - fromInteger whole

-- The values that a token has as a floating-point number.
floatingToken :: RealFloat a => String -> [a]
floatingToken "NaN" = [0 / 0]
floatingToken "Infinity" = [1 / 0]
floatingToken token = [fromRational (scaled m (clamp m e)) | (m, e) <- decimalToken token]
  where
    -- Past these powers of 10 every number is zero or infinite, and computing them would take long.
    clamp m e = max (-400 - toInteger (bitLength m)) (min 400 e)
    scaled :: Integer -> Integer -> Rational
    scaled m e = if e < 0 then m :% (10 ^ negate e) else (m * 10 ^ e) :% 1

-- The inverse hyperbolic functions. Each range of arguments has the form of the logarithm that
-- neither overflows there nor loses digits by cancellation.

-- Beside the square of `huge`, 1 is too small to count.
inverseSinh :: RealFloat a => a -> a -> a
inverseSinh huge x
  | x < 0 = negate (inverseSinh huge (negate x))
  | x < recip huge = x
  | x > huge = log x + log 2
  | x > 2 = log (2 * x + 1 / (sqrt (x * x + 1) + x))
  | otherwise = log1p (x + x * x / (1 + sqrt (1 + x * x)))

inverseCosh :: RealFloat a => a -> a
inverseCosh x
  | x < 1 = 0 / 0
  | x >= 268435456 = log x + log 2
  | x > 2 = log (2 * x - 1 / (x + sqrt (x * x - 1)))
  | otherwise = let t = x - 1 in log1p (t + sqrt (2 * t + t * t))

inverseTanh :: RealFloat a => a -> a
inverseTanh x
  | x < 0 = negate (inverseTanh (negate x))
  | x == 0 = x
  | x < 0.5 = 0.5 * log1p (2 * x + 2 * x * x / (1 - x))
  | otherwise = 0.5 * log1p (2 * x / (1 - x))

logOnePlusExp :: RealFloat a => a -> a
logOnePlusExp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x

logOneMinusExp :: RealFloat a => a -> a
logOneMinusExp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))
