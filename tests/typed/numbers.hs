-- The defaults of the numeric classes, printf's results, and numbers at the edges of their types.
import Control.Exception
import Data.Bits
import Data.Complex
import Data.Fixed
import Data.Int
import Data.Ratio
import Data.Word
import Numeric
import System.IO
import Text.Printf

-- These instances define as little as they may, so everything else is a default.
newtype Whole = Whole Integer deriving (Eq, Ord, Show)

instance Num Whole where
  Whole a + Whole b = Whole (a + b)
  Whole a * Whole b = Whole (a * b)
  negate (Whole a) = Whole (negate a)
  abs (Whole a) = Whole (abs a)
  signum (Whole a) = Whole (signum a)
  fromInteger = Whole

instance Real Whole where toRational (Whole a) = a % 1

instance Enum Whole where
  toEnum = fromIntegral
  fromEnum = fromIntegral

instance Integral Whole where
  quotRem (Whole a) (Whole b) = (Whole (quot a b), Whole (rem a b))
  toInteger (Whole a) = a

instance Bits Whole where
  Whole a .&. Whole b = Whole (a .&. b)
  Whole a .|. Whole b = Whole (a .|. b)
  xor (Whole a) (Whole b) = Whole (xor a b)
  complement (Whole a) = Whole (complement a)
  shift (Whole a) i = Whole (shift a i)
  rotate = shift
  bit = bitDefault
  testBit = testBitDefault
  popCount = popCountDefault
  bitSizeMaybe _ = Just 8
  isSigned _ = True

instance FiniteBits Whole where finiteBitSize _ = 8

instance PrintfArg Whole where
  formatArg (Whole a) format
    | fmtChar (vFmt 'W' format) == 'W' = formatString (show a ++ "w") format {fmtChar = 's'}
    | otherwise = errorBadFormat (fmtChar format)

-- It shows in which order a power multiplies.
newtype Formula = Formula String

instance Num Formula where
  Formula a * Formula b = Formula ("(" ++ a ++ b ++ ")")
  fromInteger = Formula . show

data Eighths

instance HasResolution Eighths where resolution _ = 8

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= either (\e -> print (e :: ArithException)) print

main = do
  print [divMod a b | a <- [7, -7 :: Whole], b <- [2, -2]]
  print (gcd 12 (-18 :: Whole), lcm 4 (6 :: Whole), 3 ^ (5 :: Whole), 1 - 3 :: Whole, 4 % (6 :: Whole))
  print (setBit 0 3 :: Whole, clearBit 15 1 :: Whole, shiftR 12 2 :: Whole, popCount (Whole 7))
  print (countLeadingZeros (Whole 12), countTrailingZeros (Whole 12), zeroBits :: Whole)
  print (True .&. False, xor True False, shiftL True 1, popCount True, countLeadingZeros False)
  putStrLn (unwords [text | n <- [0 .. 7], let Formula text = Formula "x" ^ n])
  print (map round [-5 % 2, -3 % 2, 1 % 2, 7 % 3], map round [0.5, 1.5, 2.5, -0.5 :: Double])
  print (1.4 :: Fixed Eighths, MkFixed 5 :: Milli, 5.5 `mod'` 2 :: Double)
  print (sum (1 :+ 2), fmap negate (1 :+ 2), pure 3 :: Complex Int, sqrt (-4) :: Complex Double)
  print (maxBound + 1 :: Int, 2 ^ 64 :: Int, product [1 .. 25 :: Int], 200 + 100 :: Word8)
  print (take 3 [maxBound - 1 :: Int ..], [125 :: Int8 ..], [0.1, 0.2 .. 0.7 :: Double])
  attempt (minBound `div` (-1 :: Int))
  attempt (minBound `quot` (-1 :: Int16))
  attempt (1 `mod` (0 :: Word))
  attempt (1 % 0)
  print (1e23, 5.0e-324, 0.1 + 0.2, 1.1 :: Float, Just (-0.0), 1 / 0, 0 / 0 == 0 / 0)
  print (map read ["1e400", "1e-99999999999", " ( -2.5e1 ) ", "0x10"] :: [Double])
  print (popCount (bit 300000 - 1 :: Integer), length (show (7 ^ 3000)), showHex (2 ^ 70) "")
  printf "%s has %d %c%5.1f%%\n" "it" (3 :: Int) 'x' (12.34 :: Double)
  hPrintf stdout "%-5W|%v\n" (Whole 3) (Whole 4)
  mapM_ (printf "%03d ") [1, -2 :: Int]
  () <- printf "\n"
  printf "%s\n" (printf "%+.2e" (1234.5 :: Float) :: String)
