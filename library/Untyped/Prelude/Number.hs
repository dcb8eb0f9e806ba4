-- The Prelude's functions on integers, and the methods of Enum.
module Prelude.Number () where

negate :: Integer -> Integer
negate n = 0 - n

abs :: Integer -> Integer
abs n = if n < 0 then 0 - n else n

signum :: Integer -> Integer
signum n
  | n > 0 = 1
  | n < 0 = -1
  | otherwise = 0

divMod :: Integer -> Integer -> (Integer, Integer)
divMod n d = let q = n `div` d in q `seq` (q, n `mod` d)

quotRem :: Integer -> Integer -> (Integer, Integer)
quotRem n d = let q = n `quot` d in q `seq` (q, n `rem` d)

gcd :: Integer -> Integer -> Integer
gcd m n = if n == 0 then abs m else gcd n (m `rem` n)

(^) :: Integer -> Integer -> Integer
base ^ power
  | power > 0 = go power
  | power == 0 = 1
  | otherwise = error "Negative exponent"
  where
    go n
      | n == 1 = base
      | n `rem` 2 == 0 = let root = go (n `quot` 2) in root * root
      | otherwise = base * go (n - 1)

-- There is one type of integer, so conversions have nothing to do.

fromInteger :: Integer -> Integer
fromInteger n = n

toInteger :: Integer -> Integer
toInteger n = n

fromIntegral :: Integer -> Integer
fromIntegral n = n

-- Enumerations. The tag of a character is its code, and that of a constructor its position in its
-- type. `sibling#prim x n` is the value of x's type that has the tag n.

fromEnum :: Enum a => a -> Int
fromEnum x = tag#prim x

isInteger :: a -> Bool
isInteger x = kind#prim x == 0

succ :: Enum a => a -> a
succ x
  | isInteger x = x + 1
  | tag#prim x < lastTag#prim x = sibling#prim x (tag#prim x + 1)
  | otherwise = error "Prelude.Enum.succ: bad argument"

pred :: Enum a => a -> a
pred x
  | isInteger x = x - 1
  | tag#prim x > 0 = sibling#prim x (tag#prim x - 1)
  | otherwise = error "Prelude.Enum.pred: bad argument"

-- [from ..]
enumFrom :: Enum a => a -> [a]
enumFrom from
  | isInteger from = go from
  | otherwise = siblings from [tag#prim from .. lastTag#prim from]
  where
    go n = n `seq` n : go (n + 1)

-- [from .. to]
enumFromTo :: Enum a => a -> a -> [a]
enumFromTo from to
  | isInteger from = go from
  | otherwise = siblings from [tag#prim from .. tag#prim to]
  where
    go n = if n > to then [] else n : go (n + 1)

-- [from, next ..]
enumFromThen :: Enum a => a -> a -> [a]
enumFromThen from next
  | isInteger from = go from
  | otherwise = siblings from [tag#prim from, tag#prim next .. bound]
  where
    go n = n `seq` n : go (n + step)
    step = next - from
    bound = if next < from then 0 else lastTag#prim from

-- [from, next .. to]
enumFromThenTo :: Enum a => a -> a -> a -> [a]
enumFromThenTo from next to
  | isInteger from = if step < 0 then down from else up from
  | otherwise = siblings from [tag#prim from, tag#prim next .. tag#prim to]
  where
    up n = if n > to then [] else n : up (n + step)
    down n = if n < to then [] else n : down (n + step)
    step = next - from

siblings :: Enum a => a -> [Int] -> [a]
siblings x = map (\tag -> sibling#prim x tag)
