-- Integers of any fixed width, signed or not. Word is one of these, and so is each type of Data.Int
-- and Data.Word, which only has to say what its width is and derive its instances.
module Base.Wrapping where

-- The integer is always between the bounds of the width.
newtype Wrapping w = Wrapping#prim Integer

-- The methods that take a number only look at its type.
class Width w where
  wrapAround :: Integer -> Wrapping w
  widthInBits :: Wrapping w -> Int
  widthName :: Wrapping w -> String

wrapSigned :: Integer -> Int -> Wrapping w
wrapSigned = signed#prim

wrapUnsigned :: Integer -> Int -> Wrapping w
wrapUnsigned = unsigned#prim

newtype Word = Word#prim (Wrapping WordWidth)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix)

data WordWidth

instance Width WordWidth where
  wrapAround n = wrapUnsigned n 64
  widthInBits _ = 64
  widthName _ = "Word"

instance Eq (Wrapping w) where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord (Wrapping w) where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Width w => Bounded (Wrapping w) where
  minBound = let least = wrapAround (2 ^ (widthInBits least - 1)) in min least 0
  maxBound = minBound - 1

instance Width w => Num (Wrapping w) where
  Wrapping#prim m + Wrapping#prim n = wrapAround (m + n)
  Wrapping#prim m - Wrapping#prim n = wrapAround (m - n)
  Wrapping#prim m * Wrapping#prim n = wrapAround (m * n)
  negate (Wrapping#prim n) = wrapAround (negate n)
  abs (Wrapping#prim n) = wrapAround (abs n)
  signum (Wrapping#prim n) = Wrapping#prim (signum n)
  fromInteger = wrapAround

instance Width w => Real (Wrapping w) where
  toRational (Wrapping#prim n) = n :% 1

instance Width w => Integral (Wrapping w) where
  quot (Wrapping#prim n) (Wrapping#prim d) = wrappingQuotient (n `quot` d)
  rem = rem#prim
  div (Wrapping#prim n) (Wrapping#prim d) = wrappingQuotient (n `div` d)
  mod = mod#prim
  quotRem n d = let q = n `quot` d in q `seq` (q, n `rem` d)
  divMod n d = let q = n `div` d in q `seq` (q, n `mod` d)
  toInteger = identity#prim

-- Only the quotient of `minBound` and -1 does not fit.
wrappingQuotient :: Width w => Integer -> Wrapping w
wrappingQuotient q = let n = wrapAround q in if toInteger n == q then n else throw Overflow

instance Width w => Enum (Wrapping w) where
  succ n = let m = n + 1 in if m > n then m else pastBound "Enum" (widthName n) "succ" "maxBound"
  pred n = let m = n - 1 in if m < n then m else pastBound "Enum" (widthName n) "pred" "minBound"
  toEnum i
    | toInteger n == toInteger i = n
    | otherwise = errorWithoutStackTrace ("Enum.toEnum{" ++ widthName n ++ "}: tag (" ++ show i
        ++ ") is outside of bounds " ++ show (minBound `asTypeOf` n, maxBound `asTypeOf` n))
    where
      n = wrapAround (toInteger i)
  fromEnum n
    | toInteger i == toInteger n = i
    | otherwise = errorWithoutStackTrace ("Enum.fromEnum{" ++ widthName n ++ "}: value (" ++ show n
        ++ ") is outside of Int's bounds " ++ show (minBound :: Int, maxBound :: Int))
    where
      i = fromIntegral n :: Int
  enumFrom from = [from .. maxBound]
  enumFromThen from next = [from, next .. if next < from then minBound else maxBound]
  enumFromTo from to = identity#prim [toInteger from .. toInteger to]
  enumFromThenTo from next to = identity#prim [toInteger from, toInteger next .. toInteger to]

instance Show (Wrapping w) where
  showsPrec = showsNumber
  show = showNumber
  showPrinted = showNumber

instance Width w => Read (Wrapping w) where
  readsPrec context text = [(wrapAround n, rest) | (n, rest) <- readsInteger context text]

instance Width w => Ix (Wrapping w) where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromInteger (toInteger i - toInteger low)
