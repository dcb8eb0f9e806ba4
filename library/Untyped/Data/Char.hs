-- Classes of characters, and conversions. The primitives supply Unicode's tables.
module Data.Char
  ( isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , GeneralCategory (..), generalCategory, showLitChar, lexLitChar, readLitChar
  ) where

ord :: Char -> Int
ord c = tag#prim c

chr :: Int -> Char
chr code
  | code < 0 || code > 1114111 = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code [])
  | code >= 0xD800 && code <= 0xDFFF = error "chr: surrogate code points are not supported"
  | otherwise = chr#prim code

toUpper :: Char -> Char
toUpper c = upper#prim c

toLower :: Char -> Char
toLower c = lower#prim c

toTitle :: Char -> Char
toTitle c = title#prim c

-- Digits

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = tag#prim c - 48
  | isHexDigit c = ord (toLower c) - ord 'a' + 10
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error ("Char.intToDigit: not a digit " ++ show n)
  | n < 10 = chr#prim (48 + n)
  | otherwise = chr (ord 'a' + n - 10)

-- Ranges of codes

isAscii :: Char -> Bool
isAscii c = c <= '\DEL'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

-- Unicode's categories

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned

generalCategory :: Char -> GeneralCategory
generalCategory c = sibling#prim Space (category#prim c)

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories from to c = let category = generalCategory c in from <= category && category <= to

isSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || c >= '\t' && c <= '\r'
  | otherwise = c > '\DEL' && generalCategory c == Space

isUpper :: Char -> Bool
isUpper c = case generalCategory c of
  UppercaseLetter -> True
  TitlecaseLetter -> True
  _ -> False

isLower :: Char -> Bool
isLower c = generalCategory c == LowercaseLetter

isAlpha :: Char -> Bool
isAlpha c = generalCategory c <= OtherLetter

isLetter :: Char -> Bool
isLetter c = isAlpha c

isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || isNumber c

isPrint :: Char -> Bool
isPrint c = generalCategory c <= Space

isControl :: Char -> Bool
isControl c = generalCategory c == Control

isMark :: Char -> Bool
isMark c = inCategories NonSpacingMark EnclosingMark c

isNumber :: Char -> Bool
isNumber c = inCategories DecimalNumber OtherNumber c

isPunctuation :: Char -> Bool
isPunctuation c = inCategories ConnectorPunctuation OtherPunctuation c

isSymbol :: Char -> Bool
isSymbol c = inCategories MathSymbol OtherSymbol c

isSeparator :: Char -> Bool
isSeparator c = inCategories Space ParagraphSeparator c
