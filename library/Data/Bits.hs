-- Integers as rows of bits, in two's complement.
module Data.Bits
  ( Bits ((.&.), (.|.), xor, complement, shift, rotate, zeroBits, bit, setBit, clearBit,
      complementBit, testBit, bitSizeMaybe, bitSize, isSigned, shiftL, shiftR, unsafeShiftL,
      unsafeShiftR, rotateL, rotateR, popCount)
  , FiniteBits (finiteBitSize, countLeadingZeros, countTrailingZeros)
  , bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

import Base
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 8 `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.) :: a -> a -> a
  (.|.) :: a -> a -> a
  xor :: a -> a -> a
  complement :: a -> a
  shift :: a -> Int -> a
  rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit :: a -> Int -> a
  clearBit :: a -> Int -> a
  complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL :: a -> Int -> a
  unsafeShiftL :: a -> Int -> a
  shiftR :: a -> Int -> a
  unsafeShiftR :: a -> Int -> a
  rotateL :: a -> Int -> a
  rotateR :: a -> Int -> a
  popCount :: a -> Int

  shift x i
    | i < 0 = shiftR x (negate i)
    | i > 0 = shiftL x i
    | otherwise = x
  rotate x i
    | i < 0 = rotateR x (negate i)
    | i > 0 = rotateL x i
    | otherwise = x
  zeroBits = clearBit (bit 0) 0
  setBit x i = x .|. bit i
  clearBit x i = x .&. complement (bit i)
  complementBit x i = x `xor` bit i
  bitSize x = fromMaybe (error "bitSize is undefined") (bitSizeMaybe x)
  shiftL x i = shift x i
  unsafeShiftL = shiftL
  shiftR x i = shift x (negate i)
  unsafeShiftR = shiftR
  rotateL x i = rotate x i
  rotateR x i = rotate x (negate i)

class Bits a => FiniteBits a where
  finiteBitSize :: a -> Int
  countLeadingZeros :: a -> Int
  countTrailingZeros :: a -> Int

  countLeadingZeros x = zerosAt x (reverse [0 .. finiteBitSize x - 1])
  countTrailingZeros x = zerosAt x [0 .. finiteBitSize x - 1]

-- How many of these positions come before the first whose bit is set.
zerosAt :: Bits a => a -> [Int] -> Int
zerosAt x positions = length (takeWhile (\i -> not (testBit x i)) positions)

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault i = shiftL 1 i

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x i = x .&. bit i /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = go 0 x
  where
    go !count rest = if rest == 0 then count else go (count + 1) (rest .&. (rest - 1))

-- Converts an integer, if the new type has room for it.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x = let y = fromIntegral x in if toInteger y == toInteger x then Just y else Nothing

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement = not
  shift b i = i == 0 && b
  rotate b _ = b
  bit i = i == 0
  testBit b i = i == 0 && b
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount b = if b then 1 else 0

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Integer where
  (.&.) = bitAnd#prim
  (.|.) = bitOr#prim
  xor = bitXor#prim
  complement n = negate n - 1
  -- The primitive refuses to make a huge integer in one step, which could overrun the memory limit.
  shiftL n i
    | i < 0 = throw Overflow
    | i < 200000 = shiftL#prim n i
    | otherwise = if n == 0 then 0 else n * 2 ^ i
  shiftR n i = if i < 0 then throw Overflow else shiftR#prim n i
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit n i = if i < 0 then n < 0 else odd (shiftR n i)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount n = if n < 0 then negate (popCount#prim n) else popCount#prim n

instance Bits Int where
  (.&.) = bitAnd#prim
  (.|.) = bitOr#prim
  xor = bitXor#prim
  complement n = negate n - 1
  shift = shiftWithin
  shiftL n i
    | i < 0 = throw Overflow
    | i < 64 = int#prim (shiftL#prim n i)
    | otherwise = n `seq` 0
  shiftR n i = if i < 0 then throw Overflow else shiftR#prim n i
  rotate = rotateWithin
  zeroBits = 0
  bit = bitDefault
  testBit n i = shiftR n i .&. 1 == 1
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount = onesWithin

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = leadingZeros
  countTrailingZeros = trailingZeros

instance Width w => Bits (Wrapping w) where
  (.&.) = bitAnd#prim
  (.|.) = bitOr#prim
  xor = bitXor#prim
  complement n = wrapAround (complement (toInteger n))
  shift = shiftWithin
  shiftL n i = wrapAround (shiftL (toInteger n) (min i 64))
  shiftR n i = if i < 0 then throw Overflow else shiftR#prim n i
  rotate = rotateWithin
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe n = Just (widthInBits n)
  isSigned n = minBound `asTypeOf` n < 0
  popCount = onesWithin

instance Width w => FiniteBits (Wrapping w) where
  finiteBitSize = widthInBits
  countLeadingZeros = leadingZeros
  countTrailingZeros = trailingZeros

deriving newtype instance Bits Word

deriving newtype instance FiniteBits Word

deriving newtype instance Bits a => Bits (Identity a)

deriving newtype instance FiniteBits a => FiniteBits (Identity a)

deriving newtype instance Bits a => Bits (Const a b)

deriving newtype instance FiniteBits a => FiniteBits (Const a b)

deriving newtype instance Bits a => Bits (Down a)

deriving newtype instance FiniteBits a => FiniteBits (Down a)

-- What the types of a fixed width share.

-- The bits of a number, read as a natural number.
unsignedBits :: (FiniteBits a, Integral a) => a -> Integer
unsignedBits n = unsigned#prim (toInteger n) (finiteBitSize n)

-- The limit keeps `minBound`, which is its own negation, from being a negative count.
shiftWithin :: Bits a => a -> Int -> a
shiftWithin n i = if i >= 0 then shiftL n i else shiftR n (negate (max i (-64)))

rotateWithin :: (FiniteBits a, Integral a) => a -> Int -> a
rotateWithin n i = fromInteger (shiftL bits left .|. shiftR bits (finiteBitSize n - left))
  where
    bits = unsignedBits n
    left = i `mod` finiteBitSize n

onesWithin :: (FiniteBits a, Integral a) => a -> Int
onesWithin n = popCount#prim (unsignedBits n)

leadingZeros :: (FiniteBits a, Integral a) => a -> Int
leadingZeros n = finiteBitSize n - bitLength (unsignedBits n)

trailingZeros :: (FiniteBits a, Integral a) => a -> Int
trailingZeros n = onesWithin (complement n .&. (n - 1))
