-- Turning text into values, and the parsers with which an instance of Read is written.
module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, reads, read, readParen, lex
  , readEither, readMaybe, readListDefault, readListPrecDefault
  , ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice, parens
  , readPrec_to_S, readS_to_Prec, lift, readPrec_to_P, readP_to_Prec
  , Lexeme (..), lexP
  ) where

import Base

infixr 5 +++, <++

type Prec = Int

minPrec :: Prec
minPrec = 0

prec :: Prec -> ReadPrec a -> ReadPrec a
prec = atPrecedence

step :: ReadPrec a -> ReadPrec a
step = atNextPrecedence

reset :: ReadPrec a -> ReadPrec a
reset = atAnyPrecedence

parens :: ReadPrec a -> ReadPrec a
parens = inParens

get :: ReadPrec Char
get = readS_to_Prec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = readS_to_Prec (\_ text -> [(text, text)])

pfail :: ReadPrec a
pfail = empty

(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
first +++ second = first <|> second

-- Tries the second parser only if the first has no reading.
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
first <++ second = readS_to_Prec $ \context text -> case runReadPrec first context text of
  [] -> runReadPrec second context text
  readings -> readings

choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldr (+++) pfail parsers

-- A parser that has no use for the precedence of its context.
newtype ReadP a = ReadP#prim (ReadS a)

lift :: ReadP a -> ReadPrec a
lift parser = readP_to_Prec (\_ -> parser)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = readS_to_Prec (\context -> case parser context of ReadP#prim parse -> parse)

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P parser context = ReadP#prim (runReadPrec parser context)

-- Tokens

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

-- The digits of a number in another base, or those before and after the point, and the exponent.
data Number = MkNumber Int [Int] | MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

lexP :: ReadPrec Lexeme
lexP = fmap classify readToken

classify :: String -> Lexeme
classify [] = EOF
classify token@(c : inside)
  | c == '\'', [(value, _, _)] <- charLiteral inside = Char value
  | c == '"', [(value, _, _)] <- stringLiteral inside = String value
  | isDigit c = Number (numberOfToken token)
  | isNameChar c = Ident token
  | isSpecialChar c || token `elem` words ".. :: = \\ | <- -> @ ~ =>" = Punc token
  | otherwise = Symbol token

numberOfToken :: String -> Number
numberOfToken ('0' : base : digits)
  | base `elem` "xX" = MkNumber 16 (map digitToInt digits)
  | base `elem` "oO" = MkNumber 8 (map digitToInt digits)
numberOfToken token = MkDecimal (map digitToInt whole) (fraction point) (power suffix)
  where
    (mantissa, suffix) = break (`elem` "eE") token
    (whole, point) = span isDigit mantissa
    fraction [] = Nothing
    fraction (_ : digits) = Just (map digitToInt digits)
    power [] = Nothing
    power (_ : signed) = Just (read (dropWhile (== '+') signed))
