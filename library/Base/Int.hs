-- Integers of 64 bits. The machine keeps one as it keeps an Integer, and has operators that wrap.
module Base.Int where

data Int

instance Eq Int where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord Int where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Bounded Int where
  minBound = fromInteger (-9223372036854775808)
  maxBound = 9223372036854775807

instance Num Int where
  (+) = addInt#prim
  (-) = subInt#prim
  (*) = mulInt#prim
  negate n = 0 - n
  abs n = if n < 0 then 0 - n else n
  signum = signumByOrder
  fromInteger = int#prim
  power#num base n
    | n < 64 = fromInteger (smallPower (toInteger base) n)
    | otherwise = powerBySquaring base n

instance Real Int where
  toRational n = toInteger n :% 1

instance Integral Int where
  quot = quotInt#prim
  rem = rem#prim
  div = divInt#prim
  mod = mod#prim
  quotRem n d = let q = n `quot` d in q `seq` (q, n `rem` d)
  divMod n d = let q = n `div` d in q `seq` (q, n `mod` d)
  toInteger = identity#prim
  -- The primitive knows nothing of `minBound`, whose `abs` is negative.
  gcd#integral m n = if m >= 0 && n >= 0 then gcd#prim m n else gcdByEuclid m n

instance Enum Int where
  succ n = let m = n + 1 in if m > n then m else pastBound "Prelude.Enum" "Int" "succ" "maxBound"
  pred n = let m = n - 1 in if m < n then m else pastBound "Prelude.Enum" "Int" "pred" "minBound"
  toEnum = identity#prim
  fromEnum = identity#prim
  -- No run is long enough to count up to `maxBound` from far below, so that is not tested for.
  enumFrom from
    | from < 4000000000000000000 = identity#prim [toInteger from ..]
    | otherwise = [from .. maxBound]
  enumFromThen = enumFromThenToBound
  enumFromTo from to = go from
    where
      go n = if n > to then [] else n : go (addWithoutWrapping n 1)
  enumFromThenTo from next to = identity#prim [toInteger from, toInteger next .. toInteger to]

-- A counter that wrapped would never get past a limit of `maxBound`.
addWithoutWrapping :: Int -> Int -> Int
addWithoutWrapping = add#prim

pastBound :: String -> String -> String -> String -> a
pastBound home name method bound = errorWithoutStackTrace
  (home ++ "." ++ method ++ "{" ++ name ++ "}: tried to take `" ++ method ++ "' of " ++ bound)

instance Show Int where
  showsPrec = showsNumber
  show = showNumber
  showPrinted = showNumber

instance Read Int where
  readsPrec context text = [(fromInteger n, rest) | (n, rest) <- readsInteger context text]

instance Ix Int where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = i - low
  index bounds@(low, high) i = if low <= i && i <= high then i - low else indexError bounds i "Int"
  indexBetween low high i = if low <= i && i <= high then i - low else -1
