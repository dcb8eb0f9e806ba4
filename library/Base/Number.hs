-- The classes of numbers, up to fractions, and the functions that work on all of their instances.
--
-- A method with `#` in its name is hidden from programs. It lets a built-in type compute a function
-- of the Prelude with a primitive, while any other type gets the default.
module Base.Number where

infixr 8 ^, ^^
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+) :: a -> a -> a
  (-) :: a -> a -> a
  (*) :: a -> a -> a
  negate :: a -> a
  abs :: a -> a
  signum :: a -> a
  fromInteger :: Integer -> a
  -- `(^)` with a positive exponent.
  power#num :: a -> Integer -> a

  x - y = x + negate y
  negate x = 0 - x
  power#num = powerBySquaring

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot :: a -> a -> a
  rem :: a -> a -> a
  div :: a -> a -> a
  mod :: a -> a -> a
  quotRem :: a -> a -> (a, a)
  divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  gcd#integral :: a -> a -> a

  n `quot` d = fst (quotRem n d)
  n `rem` d = snd (quotRem n d)
  n `div` d = fst (divMod n d)
  n `mod` d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
  gcd#integral = gcdByEuclid

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate :: Integral b => a -> b
  round :: Integral b => a -> b
  ceiling :: Integral b => a -> b
  floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let further = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part - 0.5) 0 of
            LT -> whole
            EQ -> if even whole then whole else further
            GT -> further
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

subtract :: Num a => a -> a -> a
subtract x y = y - x

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd = gcd#integral

gcdByEuclid :: Integral a => a -> a -> a
gcdByEuclid m n = go (abs m) (abs n)
  where
    go a b = if b == 0 then a else go b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm m n
  | n == 0 || m == 0 = 0
  | otherwise = abs (m `quot` gcd m n * n)

(^) :: (Num a, Integral b) => a -> b -> a
base ^ n
  | n > 0 = power#num base (toInteger n)
  | n == 0 = 1
  | otherwise = errorWithoutStackTrace "Negative exponent"

-- The order of the multiplications is GHC's, which matters where they round.
powerBySquaring :: Num a => a -> Integer -> a
powerBySquaring base n
  | n == 1 = base
  | n `rem` 2 == 0 = powerBySquaring (base * base) (n `quot` 2)
  | otherwise = timesPower base (base * base) (n `quot` 2)
  where
    timesPower factor square k
      | k == 1 = square * factor
      | k `rem` 2 == 0 = timesPower factor (square * square) (k `quot` 2)
      | otherwise = timesPower (square * factor) (square * square) (k `quot` 2)

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ n = if n >= 0 then base ^ n else recip (base ^ negate n)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

-- The signum of a number that has an order. Zeros and NaN are their own.
signumByOrder :: (Num a, Ord a) => a -> a
signumByOrder x
  | x > 0 = 1
  | x < 0 = -1
  | otherwise = x

-- Text. The machine writes its own numbers, of any type, and packs the characters in an integer.

packNumber :: a -> Integer
packNumber = show#prim

packedCharacter :: Integer -> Int -> Char
packedCharacter = unpack#prim

unpackText :: Integer -> ShowS
unpackText text rest = go 0
  where
    go i = let c = packedCharacter text i in if c == '\NUL' then rest else c : go (i + 1)

showNumber :: a -> String
showNumber x = unpackText (packNumber x) []

showsNumber :: Int -> a -> ShowS
showsNumber context x rest
  | context > 6 && packedCharacter text 0 == '-' = '(' : unpackText text (')' : rest)
  | otherwise = unpackText text rest
  where
    text = packNumber x

-- Ranges of fractions. An element is computed from the first, so that errors do not add up, and a
-- range ends with the element that is nearest to its limit, even if that is past it.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom from = go 0
  where
    go k = let !x = from + k in x : go (k + 1)

fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen from next = go 0
  where
    step = next - from
    go k = let !x = from + k * step in x : go (k + 1)

fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo from to = takeWhile (\x -> x <= limit) (fractionsFrom from)
  where
    limit = to + 1 / 2

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo from next to
  | next >= from = takeWhile (\x -> x <= limit) (fractionsFromThen from next)
  | otherwise = takeWhile (\x -> x >= limit) (fractionsFromThen from next)
  where
    limit = to + (next - from) / 2
