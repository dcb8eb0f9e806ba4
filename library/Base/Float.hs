-- IEEE floating-point numbers of 32 bits, over the machine's primitives.
module Base.Float where

data Float

instance Eq Float where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord Float where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Num Float where
  (+) = add#prim
  (-) = sub#prim
  (*) = mul#prim
  negate = negate#prim
  abs = abs#prim
  signum = signumByOrder
  fromInteger = float#prim

instance Real Float where
  toRational = floatingToRational

instance Fractional Float where
  (/) = divide#prim
  fromRational (n :% d) = floatRatio#prim n d

instance RealFrac Float where
  properFraction x = splitFloating x
  truncate x = fromInteger (truncate#prim x)
  round x = fromInteger (round#prim x)
  ceiling x = fromInteger (ceiling#prim x)
  floor x = fromInteger (floor#prim x)

instance Floating Float where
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
  asinh x = inverseSinh 32768 x
  acosh = inverseCosh
  atanh = inverseTanh
  log1pexp = logOnePlusExp
  log1mexp = logOneMinusExp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat = decodeFloating
  encodeFloat m e = float#prim (encode#prim m e)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = float#prim
  fromEnum x = truncate x
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show Float where
  showsPrec = showsNumber
  show = showNumber
  showPrinted = showNumber

instance Read Float where
  readsPrec context text = readsNumber floatingToken context text
