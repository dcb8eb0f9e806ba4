-- Unsigned integers of fixed widths. Base/Wrapping.hs has their arithmetic.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Base
import Control.DeepSeq.Internal
import Data.Bits

newtype Word8 = Word8#prim (Wrapping Unsigned8)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned8

instance Width Unsigned8 where
  wrapAround n = wrapUnsigned n 8
  widthInBits _ = 8
  widthName _ = "Word8"

instance NFData Word8 where
  rnf = rwhnf

newtype Word16 = Word16#prim (Wrapping Unsigned16)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned16

instance Width Unsigned16 where
  wrapAround n = wrapUnsigned n 16
  widthInBits _ = 16
  widthName _ = "Word16"

instance NFData Word16 where
  rnf = rwhnf

newtype Word32 = Word32#prim (Wrapping Unsigned32)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned32

instance Width Unsigned32 where
  wrapAround n = wrapUnsigned n 32
  widthInBits _ = 32
  widthName _ = "Word32"

instance NFData Word32 where
  rnf = rwhnf

newtype Word64 = Word64#prim (Wrapping Unsigned64)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned64

instance Width Unsigned64 where
  wrapAround n = wrapUnsigned n 64
  widthInBits _ = 64
  widthName _ = "Word64"

instance NFData Word64 where
  rnf = rwhnf

-- Cuts a word into pieces of this many bits, and puts them in the opposite order.
reversePieces :: (FiniteBits a, Num a) => Int -> a -> a
reversePieces size word = foldl' append 0 [0, size .. finiteBitSize word - 1]
  where
    append done i = shiftL done size .|. shiftR word i .&. (bit size - 1)

byteSwap16 :: Word16 -> Word16
byteSwap16 word = reversePieces 8 word

byteSwap32 :: Word32 -> Word32
byteSwap32 word = reversePieces 8 word

byteSwap64 :: Word64 -> Word64
byteSwap64 word = reversePieces 8 word

bitReverse8 :: Word8 -> Word8
bitReverse8 word = reversePieces 1 word

bitReverse16 :: Word16 -> Word16
bitReverse16 word = reversePieces 1 word

bitReverse32 :: Word32 -> Word32
bitReverse32 word = reversePieces 1 word

bitReverse64 :: Word64 -> Word64
bitReverse64 word = reversePieces 1 word
