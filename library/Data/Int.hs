-- Signed integers of fixed widths. Base/Wrapping.hs has their arithmetic.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Base
import Control.DeepSeq.Internal
import Data.Bits

newtype Int8 = Int8#prim (Wrapping Signed8)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed8

instance Width Signed8 where
  wrapAround n = wrapSigned n 8
  widthInBits _ = 8
  widthName _ = "Int8"

instance NFData Int8 where
  rnf = rwhnf

newtype Int16 = Int16#prim (Wrapping Signed16)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed16

instance Width Signed16 where
  wrapAround n = wrapSigned n 16
  widthInBits _ = 16
  widthName _ = "Int16"

instance NFData Int16 where
  rnf = rwhnf

newtype Int32 = Int32#prim (Wrapping Signed32)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed32

instance Width Signed32 where
  wrapAround n = wrapSigned n 32
  widthInBits _ = 32
  widthName _ = "Int32"

instance NFData Int32 where
  rnf = rwhnf

newtype Int64 = Int64#prim (Wrapping Signed64)
  deriving newtype (Eq, Ord, Bounded, Num, Real, Enum, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed64

instance Width Signed64 where
  wrapAround n = wrapSigned n 64
  widthInBits _ = 64
  widthName _ = "Int64"

instance NFData Int64 where
  rnf = rwhnf
