-- Unbounded integers, which are the machine's own.
module Base.Integer where

data Integer

instance Eq Integer where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord Integer where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Num Integer where
  (+) = add#prim
  (-) = sub#prim
  (*) = mul#prim
  negate = negate#prim
  abs = abs#prim
  signum = signumByOrder
  fromInteger = identity#prim
  -- The primitive refuses to make a huge integer in one step, which could overrun the memory limit.
  power#num base n
    | n * (toInteger (bitLength base) + 1) < 200000 = smallPower base n
    | otherwise = powerBySquaring base n

smallPower :: Integer -> Integer -> Integer
smallPower = power#prim

-- How many bits the magnitude of an integer has.
bitLength :: Integer -> Int
bitLength = bitLength#prim

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = quot#prim
  rem = rem#prim
  div = div#prim
  mod = mod#prim
  quotRem n d = let q = n `quot` d in q `seq` (q, n `rem` d)
  divMod n d = let q = n `div` d in q `seq` (q, n `mod` d)
  toInteger = identity#prim
  gcd#integral = gcd#prim

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = identity#prim
  fromEnum = int#prim
  enumFrom n = n `seq` n : enumFrom (n + 1)
  enumFromThen from next = go from
    where
      go n = n `seq` n : go (n + step)
      step = next - from
  enumFromTo from to = go from
    where
      go n = if n > to then [] else n : go (n + 1)
  enumFromThenTo from next to = if step < 0 then down from else up from
    where
      up n = if n > to then [] else n : up (n + step)
      down n = if n < to then [] else n : down (n + step)
      step = next - from

instance Show Integer where
  showsPrec = showsNumber
  show = showNumber
  showPrinted = showNumber

instance Read Integer where
  readsPrec = readsInteger

instance Ix Integer where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromInteger (i - low)
  index bounds i = indexOfType "Integer" bounds i
