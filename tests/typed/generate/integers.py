"""Random calls of the methods of the integer types, and of Data.Bits."""

from samples_of_numbers import SIZED, calls_at, number_area

area = number_area("integers", """
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word""")

ANY_INTEGER = """
    let x = {@}; y = {@} in (x + y, x - y, x * y, compare x y, max x y)
    let x = {@} in (negate x, abs x, signum x, even x, toRational x, Just x)
    let x = {@}; y = {@} in (quot x y, rem x y, div x y, mod x y, quotRem x y, divMod x y)
    let x = {@}; y = {@} in (gcd x y, lcm x y)
    (lcm {?@} {?@}, {?@} ^ {?Small})
    {@} ^ {Count}
    let x = {@} in (succ x, pred x, fromEnum x, toEnum {Int} :: @)
    let x = {@} in map (take 3) [[x ..], [x .. {@}], [x, {@} ..], [x, {@} .. {@}]]
    let x = {@} in (fromIntegral x :: Int, fromIntegral x :: Word8, fromInteger {Integer} :: @)
    let x = {@} in (fromIntegral x :: Double, fromIntegral x :: Float)
    read (show {Integer}) :: @
    let x = {@} in (inRange (x, {@}) {@}, range (x, x))
    let x = {@} in (index (x - 2, x + 3) (x + fromIntegral {Small}))
    let x = {@}; y = {@} in (x .&. y, x .|. y, xor x y, complement x, popCount x, isSigned x)
    let x = {@}; i = {Count} in (shift x i, rotate x i, rotateR x i, shiftL x i, shiftR x i)
    let x = {@}; i = abs {Count} in (testBit x i, setBit x i, clearBit x i, complementBit x i)
    (toIntegralSized {@} :: Maybe Int16, bitSizeMaybe {@}, zeroBits :: @)
"""
BOUNDED = """
    let x = {@} in (countLeadingZeros x, countTrailingZeros x, finiteBitSize x)
    (minBound :: @, maxBound :: @, minBound `mod` (-1 :: @), minBound `div` (-1 :: @))
    ([maxBound - 1 :: @ ..], [minBound + 1, minBound :: @ ..], succ (maxBound :: @))
"""

calls_at(area, ["Integer"], ANY_INTEGER)
calls_at(area, ["Int"], ANY_INTEGER + BOUNDED.lstrip("\n"))
calls_at(area, SIZED + ["Word"], ANY_INTEGER + BOUNDED.lstrip("\n"), count=2)
calls_at(area, ["Word16"], """
    (byteSwap16 {@}, byteSwap32 {Word32}, byteSwap64 {Word64})
    (bitReverse8 {Word8}, bitReverse16 {@})
""")
area.write()
