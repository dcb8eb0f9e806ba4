-- Classes of characters, and conversions. `lex` needs most of them, so they are defined in Base.
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , GeneralCategory (..), generalCategory, showLitChar, lexLitChar, readLitChar
  ) where

import Base
