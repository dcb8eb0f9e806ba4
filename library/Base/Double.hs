-- IEEE floating-point numbers of 64 bits, over the machine's primitives.
module Base.Double where

data Double

instance Eq Double where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord Double where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Num Double where
  (+) = add#prim
  (-) = sub#prim
  (*) = mul#prim
  negate = negate#prim
  abs = abs#prim
  signum = signumByOrder
  fromInteger = double#prim

instance Real Double where
  toRational = floatingToRational

instance Fractional Double where
  (/) = divide#prim
  fromRational (n :% d) = doubleRatio#prim n d

instance RealFrac Double where
  properFraction x = splitFloating x
  truncate x = fromInteger (truncate#prim x)
  round x = fromInteger (round#prim x)
  ceiling x = fromInteger (ceiling#prim x)
  floor x = fromInteger (floor#prim x)

instance Floating Double where
  pi = 3.141592653589793238
  (**) = raise#prim
  exp = exp#prim
  log = log#prim
  sqrt = sqrt#prim
  sin = sin#prim
  cos = cos#prim
  tan = tan#prim
  asin = asin#prim
  acos = acos#prim
  atan = atan#prim
  sinh = sinh#prim
  cosh = cosh#prim
  tanh = tanh#prim
  log1p = log1p#prim
  expm1 = expm1#prim
  asinh x = inverseSinh 268435456 x
  acosh = inverseCosh
  atanh = inverseTanh
  log1pexp = logOnePlusExp
  log1mexp = logOneMinusExp

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = decodeFloating
  encodeFloat = encode#prim
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = double#prim
  fromEnum x = truncate x
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show Double where
  showsPrec = showsNumber
  show = showNumber
  showPrinted = showNumber

instance Read Double where
  readsPrec context text = readsNumber floatingToken context text
