-- How `printf` writes one argument, given what the format says of it.
module Text.Printf.Internal
  ( FieldFormat (..), FormatAdjustment (..), FormatSign (..), FieldFormatter, IsChar (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , perror, errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument
  ) where

import Base
import Numeric

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

type FieldFormatter = FieldFormat -> ShowS

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = identity#prim
  fromChar = identity#prim

-- Says what `%v` stands for.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

-- Fills the width of a field. Zeros go between the sign and the text, and spaces outside both.
padded :: FieldFormat -> String -> String -> ShowS
padded format sign text = showString $ case (fmtWidth format, fmtAdjust format) of
  (Nothing, _) -> sign ++ text
  (Just width, Nothing) -> fill width ' ' ++ sign ++ text
  (Just width, Just LeftAdjust) -> sign ++ text ++ fill width ' '
  (Just width, Just ZeroPad) -> sign ++ fill width '0' ++ text
  where
    fill width c = replicate (width - length sign - length text) c

-- Fills the width of a field with a number, whose text may start with a minus sign.
signed :: FieldFormat -> String -> ShowS
signed format ('-' : digits) = padded format "-" digits
signed format digits = case fmtSign format of
  Nothing -> padded format "" digits
  Just SignPlus -> padded format "+" digits
  Just SignSpace -> padded format " " digits

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format "" (map toChar (maybe text (\most -> take most text) (fmtPrecision format)))
  other -> errorBadFormat other

formatChar :: Char -> FieldFormatter
formatChar c format = formatIntegral (Just 0) (toInteger (ord c)) (vFmt 'c' format)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n format = formatIntegral (Just (toInteger (minBound `asTypeOf` n))) (toInteger n) format

formatInteger :: Integer -> FieldFormatter
formatInteger n format = formatIntegral Nothing n format

-- The least value of the number's type says how a negative number is written without a sign,
-- unless a modifier of length names another type.
formatIntegral :: Maybe Integer -> Integer -> FieldFormatter
formatIntegral ownLeast n given = case fmtChar (vFmt 'd' given) of
  letter | letter == 'd' || letter == 'i' -> signed format (['-' | n < 0] ++ digits 10 (abs n))
  'u' -> unsigned "" (natural 10)
  'x' -> unsigned "0x" (natural 16)
  'X' -> unsigned "0X" (map toUpper (natural 16))
  'o' -> let text = natural 8 in unsigned (if take 1 text == "0" then "" else "0") text
  'b' -> unsigned "0b" (natural 2)
  'c' | n < 0 || n > 0x10ffff -> perror "illegal char conversion"
      | Nothing <- fmtPrecision given, null (fmtModifiers given) ->
          padded given "" [chr (fromInteger n)]
      | otherwise -> perror "illegal char conversion"
  other -> errorBadFormat other
  where
    -- A precision says how many zeros there are, so the width adds none.
    format = case (fmtPrecision given, fmtAdjust given) of
      (Just _, Just ZeroPad) -> given {fmtAdjust = Nothing}
      _ -> given
    least = case fmtModifiers given of
      "" -> ownLeast
      modifier -> case lookup modifier [("hh", 8), ("h", 16), ("l", 32), ("ll", 64), ("L", 64)] of
        Just bits -> Just (negate (2 ^ (bits - 1 :: Int)))
        Nothing -> perror "unknown format modifier"
    unsigned prefix text = padded format (if fmtAlternate given && n /= 0 then prefix else "") text
    natural base
      | n >= 0 = digits base n
      | Just bound <- least, n >= 2 * bound = digits base (n - 2 * bound)
      | otherwise = errorBadArgument
    digits :: Integer -> Integer -> String
    digits base m = case fmtPrecision given of
      Nothing -> text
      Just 0 | m == 0 -> ""
      Just count -> replicate (count - length text) '0' ++ text
      where
        text = if base == 10 then show m else showIntAtBase base intToDigit m ""

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case fmtChar (vFmt 'g' format) of
  letter
    | letter `elem` "efg" -> signed format (text letter)
    | letter `elem` "EFG" -> signed format (map toUpper (text (toLower letter)))
    | otherwise -> errorBadFormat letter
  where
    text letter = style letter (fmtPrecision format) x ""
    style 'e' = showEFloat
    style 'f' = if fmtAlternate format then showFFloatAlt else showFFloat
    style _ = if fmtAlternate format then showGFloatAlt else showGFloat

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat :: a
errorShortFormat = perror "formatting string ended prematurely"

errorMissingArgument :: a
errorMissingArgument = perror "argument list ended prematurely"

errorBadArgument :: a
errorBadArgument = perror "bad argument"
