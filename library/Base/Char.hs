-- Characters, their classes and their conversions. The primitives supply Unicode's tables.
module Base.Char where

data Char

type String = [Char]

instance Eq Char where
  (==) = eq#prim
  (/=) = ne#prim

instance Ord Char where
  compare = compare#prim
  (<) = lt#prim
  (<=) = le#prim
  (>) = gt#prim
  (>=) = ge#prim

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  fromEnum = ord
  toEnum = chr
  succ c = if c == maxBound then badEnumArgument "Char.succ" else chr (ord c + 1)
  pred c = if c == minBound then badEnumArgument "Char.pred" else chr (ord c - 1)
  enumFrom = enumFromToBound
  enumFromThen = enumFromThenToBound
  enumFromTo from to = go (ord from)
    where
      end = ord to
      go code = if code > end then [] else chr#prim code : go (code + 1)

-- Conversions

ord :: Char -> Int
ord = tag#prim

chr :: Int -> Char
chr code
  | code < 0 || code > 1114111 = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code [])
  | code >= 0xD800 && code <= 0xDFFF = error "chr: surrogate code points are not supported"
  | otherwise = chr#prim code

toUpper :: Char -> Char
toUpper = upper#prim

toLower :: Char -> Char
toLower = lower#prim

toTitle :: Char -> Char
toTitle = title#prim

-- Digits

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - 48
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
  deriving (Eq, Ord, Enum, Bounded, Show, Read, Ix)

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
isLetter = isAlpha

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
