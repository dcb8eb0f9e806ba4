-- The class Read, its instances for characters, lists and (), and the pieces from which derived
-- instances and those of the numbers are built.
module Base.Read where

class Read a where
  readsPrec :: Int -> ReadS a
  readsPrec context text = readPrec_to_S readPrec context text

  readList :: ReadS [a]
  readList text = readPrec_to_S readListPrecDefault 0 text

  readPrec :: ReadPrec a
  readPrec = readS_to_Prec readsPrec

  readListPrec :: ReadPrec [a]
  readListPrec = readS_to_Prec (\_ text -> readList text)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- runReadPrec readPrec 0 text, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = case readEither text of
  Right x -> Just x
  Left _ -> Nothing

read :: Read a => String -> a
read text = case readEither text of
  Right x -> x
  Left message -> errorWithoutStackTrace message

readParen :: Bool -> ReadS a -> ReadS a
readParen isRequired parse text = if isRequired then bracketed text else bareOrBracketed text
  where
    bareOrBracketed start = parse start ++ bracketed start
    bracketed start = case dropWhile isSpace start of
      '(' : inside -> closedBy ')' (bareOrBracketed inside)
      _ -> []

-- Constructors

-- Reads an operand of the constructor or operator that is being read.
readArgument :: Read a => ReadPrec a
readArgument = atNextPrecedence readPrec

-- Reads the field of a record that comes after these tokens.
readLabelled :: Read a => [String] -> ReadPrec a
readLabelled tokens = expectTokens tokens >> atAnyPrecedence readPrec

-- Reads a function of this name, and then its arguments.
readApplication :: String -> ReadPrec a -> ReadPrec a
readApplication name arguments = inParens (atPrecedence 10 (expectToken name >> arguments))

-- Reads a constructor. The first list has those that start with a token of their own, each with the
-- parser of what follows it, so that the token is read only once. The second has the infix ones.
readConstructor :: [(String, ReadPrec a)] -> [ReadPrec a] -> ReadPrec a
readConstructor prefixForms infixForms = inParens (foldr (<|>) (readToken >>= after) infixForms)
  where
    after token = foldr (<|>) empty [parser | (start, parser) <- prefixForms, start == token]

-- Numbers

readSigned :: Real a => ReadS a -> ReadS a
readSigned readMagnitude = readParen False (\text -> unsigned text ++ negative text)
  where
    unsigned text = [(n, rest) | (token, rest) <- lex text, (n, "") <- readMagnitude token]
    negative text = [(negate n, rest) | ("-", more) <- lex text, (n, rest) <- unsigned more]

-- Reads a number with its brackets and sign, given the values that a token can have. GHC 9.0 takes
-- a negative number without brackets in any context.
readsNumber :: Num a => (String -> [a]) -> Int -> ReadS a
readsNumber convert context text = runReadPrec (inParens (readToken >>= signed)) context text
  where
    signed "-" = fmap negate (readToken >>= unsigned)
    signed token = unsigned token
    unsigned token = readS_to_Prec (\_ rest -> [(n, rest) | n <- convert token])

-- Most of what programs read is plain digits, so those are added up without making a token.
readsInteger :: Int -> ReadS Integer
readsInteger context text = case text of
  c : _ | isDigit c -> go 0 text
  _ -> readsNumber integerToken context text
  where
    go :: Integer -> ReadS Integer
    go !n [] = [(n, [])]
    go n rest@(c : cs)
      | c < '0' = if c == '.' then readsNumber integerToken context text else [(n, rest)]
      | c <= '9' = go (10 * n + toInteger (ord c - 48)) cs
      | otherwise = readsNumber integerToken context text

-- Lists

instance Read a => Read [a] where
  readPrec = readListPrec

readListDefault :: Read a => ReadS [a]
readListDefault text = readPrec_to_S readListPrec 0 text

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = inParens (readS_to_Prec opening)
  where
    opening _ ('[' : inside) = case dropWhile isSpace inside of
      ']' : rest -> [([], rest)]
      _ -> elements [] inside
    opening _ _ = []
    elements reversed text = case runReadPrec readPrec 0 text of
      [(x, rest)] -> separator (x : reversed) rest
      readings -> concatMap (\(x, rest) -> separator (x : reversed) rest) readings
    separator reversed text = case dropWhile isSpace text of
      ',' : rest -> elements reversed rest
      ']' : rest -> [(reverse reversed, rest)]
      _ -> []

instance Read Char where
  readPrec = inParens (readQuoted '\'' charLiteral)
  readListPrec = inParens (readQuoted '"' stringLiteral) <|> readListPrecDefault
  readList = readListDefault

-- Tuples

readTuple :: ReadPrec a -> ReadPrec a
readTuple components = inParens (readS_to_Prec opening)
  where
    opening _ ('(' : inside) = closedBy ')' (runReadPrec components 0 inside)
    opening _ _ = []

-- Reads a component of a tuple other than the first.
readNext :: Read a => ReadPrec a
readNext = expectToken "," >> readPrec

instance Read () where
  readPrec = readTuple (pure ())
