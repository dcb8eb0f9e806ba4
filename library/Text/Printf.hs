-- Formatted output in the style of C. `printf` takes as many arguments as it is given, and its
-- result is a string or an action. This file reads the format, and Printf/Internal.hs writes the
-- fields.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg, parseFormat), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Base
import Data.Int
import Data.Word
import System.IO (hPutStr)
import Text.Printf.Internal

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- An argument, as the two things that its type can do.
data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- The methods take the arguments so far, with the last one first.
class PrintfType r where
  collect :: String -> [Argument] -> r

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

-- The result is `()`. Its type is left open so that a statement of a `do` needs no annotation.
instance PrintfType (IO a) where
  collect format arguments = identity#prim (putStr (render format (reverse arguments)))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

instance HPrintfType (IO a) where
  collectFor handle format arguments =
    identity#prim (hPutStr handle (render format (reverse arguments)))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : _) [] = errorMissingArgument
render ('%' : format) arguments = renderField format arguments
render (c : format) arguments = c : render format arguments

-- Goes on after a `%`, which is followed by flags, a width, a precision, modifiers and a letter.
renderField :: String -> [Argument] -> String
renderField format arguments = case remaining of
  [] -> errorMissingArgument
  Argument parse write : others -> case parse afterPrecision of
    FormatParse modifiers letter rest -> write (field modifiers letter) (render rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") format
    (width, afterWidth, unused) = count afterFlags arguments
    (precision, afterPrecision, remaining) = case afterWidth of
      '.' : more -> case count more unused of (n, rest, left) -> (n <|> Just 0, rest, left)
      _ -> (Nothing, afterWidth, unused)
    field modifiers letter = FieldFormat
      { fmtWidth = fmap abs width
      , fmtPrecision = precision
      , fmtAdjust = if maybe False (< 0) width then Just LeftAdjust else adjustment
      , fmtSign = flag '+' SignPlus <|> flag ' ' SignSpace
      , fmtAlternate = '#' `elem` flags
      , fmtModifiers = modifiers
      , fmtChar = letter
      }
    adjustment = flag '-' LeftAdjust <|> flag '0' ZeroPad
    flag :: Char -> b -> Maybe b
    flag c meaning = if c `elem` flags then Just meaning else Nothing

-- Reads a width or a precision, which a `*` takes from the next argument.
count :: String -> [Argument] -> (Maybe Int, String, [Argument])
count ('*' : _) [] = errorMissingArgument
count ('*' : rest) (Argument _ write : others) = (Just (read (write decimal "")), rest, others)
  where
    decimal = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'
count format arguments = case span isDigit format of
  ([], _) -> (Nothing, format, arguments)
  (digits, rest) -> (Just (fromInteger (digitsValue 10 digits)), rest, arguments)

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser

  parseFormat _ format = afterModifiers 0 format

-- Takes the letter that follows this many characters of modifiers.
afterModifiers :: Int -> ModifierParser
afterModifiers size format = case splitAt size format of
  (modifiers, letter : rest) -> FormatParse modifiers letter rest
  _ -> errorShortFormat

-- An integer may have one of C's modifiers of length.
parseLength :: a -> ModifierParser
parseLength _ format = case format of
  a : b : _ | a == b && a `elem` "hl" -> afterModifiers 2 format
  a : _ | a `elem` "hlL" -> afterModifiers 1 format
  _ -> afterModifiers 0 format

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat = parseLength

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat = parseLength

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat = parseLength

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat = parseLength
