-- Showing and reading numbers in other bases and formats than those of Show and Read.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat
  , floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh,
      asinh, acosh, atanh, log1p, expm1, log1pexp, log1mexp)
  ) where

import Base

-- Integers

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base toDigit n rest
  | base <= 1 = failure ("unsupported base " ++ show base)
  | n < 0 = failure ("negative number " ++ show n)
  | otherwise = go n rest
  where
    failure what = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to " ++ what)
    go m digits =
      let !digit = toDigit (fromIntegral (m `rem` base))
       in if m < base then digit : digits else go (m `quot` base) (digit : digits)

showInt :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n) rest

showHex :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 intToDigit n

showOct :: (Integral a, Show a) => a -> ShowS
showOct n = showIntAtBase 8 intToDigit n

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid valueOf text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\n digit -> n * base + fromIntegral (valueOf digit)) 0 digits, rest)]

readDec :: (Eq a, Num a) => ReadS a
readDec text = readInt 10 isDigit digitToInt text

readOct :: (Eq a, Num a) => ReadS a
readOct text = readInt 8 isOctDigit digitToInt text

readHex :: (Eq a, Num a) => ReadS a
readHex text = readInt 16 isHexDigit digitToInt text

lexDigits :: ReadS String
lexDigits text = [split | split@(_ : _, _) <- [span isDigit text]]

-- Floating-point numbers

readFloat :: RealFrac a => ReadS a
readFloat text =
  [ (fromRational (fromInteger m * 10 ^^ e), rest)
  | (token, rest) <- lex text, (m, e) <- decimalToken token ]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational

-- The digits and the exponent of a number that is not negative, as in `0.ddd * base ^ exponent`.
-- They are the fewest that tell it from its neighbours, by Steele and White's free-format method.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | otherwise = (digits (value * up) (above * up) (below * up), point)
  where
    (normal, normalPower) = decodeFloat x
    leastPower = fst (floatRange x) - floatDigits x
    power = max normalPower leastPower
    radix = floatRadix x
    mantissa = normal `quot` radix ^ (power - normalPower)
    -- The number is `value / unit`, and the halfway points to its neighbours are `above` and
    -- `below` away from `value`. The neighbour below a power of the radix is the nearer one.
    unit = 2 * radix ^ (1 + max 0 (negate power))
    above = radix ^ (1 + max 0 power)
    value = 2 * above * mantissa
    isLopsided = power > leastPower && mantissa == radix ^ (floatDigits x - 1)
    below = if isLopsided then above `quot` radix else above
    point = until fits (+ 1) (floor (fromIntegral size / logBase 2 (fromInteger base :: Double)))
    size = bitLength value - bitLength unit - 1
    fits k = (value + above) * base ^ max 0 (negate k) <= unit * base ^ max 0 k
    up = base ^ max 0 (negate point)
    scale = unit * base ^ max 0 point
    digits before high low = next (quotRem (before * base) scale) (high * base) (low * base)
    next (digit, rest) high low
      | rest + high > scale = [fromInteger digit + fromEnum (rest >= low || 2 * rest >= scale)]
      | rest < low = [fromInteger digit]
      | otherwise = fromInteger digit : digits rest high low

-- A number that is not negative, as its decimal digits and how many of them come before the point.
data Decimal = Decimal String Int

-- Writes the sign or the name of a number, and leaves the rest to a format.
showWith :: RealFloat a => (Decimal -> String) -> a -> ShowS
showWith format x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showWith format (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString (format (Decimal "0" 1))
  | otherwise = case floatToDigits 10 x of
      (digits, point) -> showString (format (Decimal (map intToDigit digits) point))

-- Keeps this many digits, with zeros added if there are too few, and one more if a carry makes
-- one. As in GHC it rounds the shortest digits and not the number itself, a half to even.
roundTo :: Int -> Decimal -> Decimal
roundTo count (Decimal digits point)
  | not roundsUp = Decimal (take count (digits ++ repeat '0')) point
  | all (== '9') kept = Decimal ('1' : replicate count '0') (point + 1)
  | otherwise = Decimal (reverse (increment (reverse kept))) point
  where
    (kept, dropped) = splitAt count digits
    roundsUp = dropped > "5" || dropped == "5" && odd (digitToInt (last ('0' : kept)))
    increment ('9' : higher) = '0' : increment higher
    increment (digit : higher) = succ digit : higher

exponential :: Maybe Int -> Decimal -> String
exponential decimals number = case (decimals, number) of
  (Nothing, Decimal digits _) -> withDecimals (max 1 (length digits - 1))
  (Just count, _) -> withDecimals (max 0 count)
  where
    withDecimals count = case roundTo (count + 1) number of
      Decimal (first : rest) point ->
        first : ['.' | count > 0] ++ take count rest ++ 'e' : show (point - 1)

-- The flag says whether the point is written even when no decimals follow it.
positional :: Bool -> Maybe Int -> Decimal -> String
positional keepsPoint decimals (Decimal digits point) = case roundTo (before + count) padded of
  Decimal rounded size -> case splitAt size rounded of
    (whole, fraction) -> whole ++ ['.' | keepsPoint || count > 0] ++ fraction
  where
    before = max 1 point
    padded = Decimal (replicate (before - point) '0' ++ digits) before
    count = maybe (max 1 (length digits - point)) (max 0) decimals

-- The choice that `show` makes: positional from 0.1 up to 10^7.
general :: Bool -> Maybe Int -> Decimal -> String
general keepsPoint decimals number@(Decimal _ point)
  | point < 0 || point > 7 = exponential decimals number
  | otherwise = positional keepsPoint decimals number

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat decimals x = showWith (exponential decimals) x

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat decimals x = showWith (positional False decimals) x

showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt decimals x = showWith (positional True decimals) x

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat decimals x = showWith (general False decimals) x

showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt decimals x = showWith (general True decimals) x

showFloat :: RealFloat a => a -> ShowS
showFloat x = showGFloat Nothing x

-- Writes a number exactly, as C's `%a` does: `0x1.8p1` for 3.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = case floatToDigits 2 x of
      (_ : bits, point) ->
        showString ("0x1" ++ ['.' | not (null bits)] ++ hexadecimal bits ++ 'p' : show (point - 1))
  where
    hexadecimal [] = []
    hexadecimal bits = intToDigit (sum (zipWith (*) [8, 4, 2, 1] bits)) : hexadecimal (drop 4 bits)
