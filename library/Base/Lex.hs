-- `lex`, which takes one of Haskell's tokens from the front of a text, and the values of tokens.
-- A `ReadS` returns what it has read and the rest, for each way to read, and so [] if it fails.
module Base.Lex where

type ReadS a = String -> [(a, String)]

lex :: ReadS String
lex [] = [([], [])]
lex text@(c : cs)
  | isSpace c = lex cs
  | isDigit c = splitOff (numberLength text) text
  | isSpecialChar c = [([c], cs)]
  | isAlpha c || c == '_' = splitOff (runLength isNameChar text) text
  | c == '\'' = [(take size text, rest) | (_, size, rest) <- charLiteral cs]
  | c == '"' = [(take size text, rest) | (_, size, rest) <- stringLiteral cs]
  | isOperatorChar c = splitOff (runLength isOperatorChar text) text
  | otherwise = []

splitOff :: Int -> ReadS String
splitOff size text = let !rest = drop size text in [(take size text, rest)]

runLength :: (Char -> Bool) -> String -> Int
runLength belongs text = go 0 text
  where
    go :: Int -> String -> Int
    go !size (c : cs) | belongs c = go (size + 1) cs
    go size _ = size

isSpecialChar :: Char -> Bool
isSpecialChar c = case c of
  { ',' -> True; '(' -> True; ')' -> True; '[' -> True; ']' -> True; '{' -> True; '}' -> True
  ; ';' -> True; '`' -> True; _ -> False }

isNameChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''

-- Beyond ASCII, the symbols count, and the punctuation that neither opens nor closes anything.
isOperatorChar :: Char -> Bool
isOperatorChar c
  | c < '\DEL' = c `elem` "=-!#$%&*+./<>?@\\^|~:"
  | otherwise = isSymbol c || generalCategory c `elem` marks
  where
    marks = [ConnectorPunctuation, DashPunctuation, OtherPunctuation]

-- Numbers

numberLength :: String -> Int
numberLength ('0' : base : digits@(d : _))
  | (base == 'x' || base == 'X') && isHexDigit d = 2 + runLength isHexDigit digits
  | (base == 'o' || base == 'O') && isOctDigit d = 2 + runLength isOctDigit digits
numberLength text = digitsThen afterWhole 0 text
  where
    digitsThen :: (Int -> String -> Int) -> Int -> String -> Int
    digitsThen continue !size (d : rest) | isDigit d = digitsThen continue (size + 1) rest
    digitsThen continue size rest = continue size rest
    afterWhole size ('.' : rest@(d : _)) | isDigit d = digitsThen afterFraction (size + 1) rest
    afterWhole size rest = afterFraction size rest
    afterFraction size (e : rest) | e == 'e' || e == 'E' = case rest of
      d : _ | isDigit d -> digitsThen const (size + 1) rest
      sign : more@(d : _) | sign `elem` "+-" && isDigit d -> digitsThen const (size + 2) more
      _ -> size
    afterFraction size _ = size

digitsValue :: Integer -> String -> Integer
digitsValue radix digits = go 0 digits
  where
    go !value [] = value
    go value (d : rest) = go (radix * value + toInteger (digitToInt d)) rest

-- The value of a token that is a number with neither a point nor an exponent.
integerToken :: String -> [Integer]
integerToken ('0' : base : digits)
  | base == 'x' || base == 'X' = [digitsValue 16 digits]
  | base == 'o' || base == 'O' = [digitsValue 8 digits]
integerToken token = [digitsValue 10 token | not (null token), all isDigit token]

-- The value of a token that is any number, as (m, e) for m * 10^e.
decimalToken :: String -> [(Integer, Integer)]
decimalToken token = case span isDigit token of
  ([], _) -> []
  (whole, '.' : more) -> let (fraction, power) = span isDigit more in scaled whole fraction power
  (whole, power@(e : _)) | e == 'e' || e == 'E' -> scaled whole [] power
  _ -> [(n, 0) | n <- integerToken token]
  where
    scaled whole fraction power =
      [(digitsValue 10 (whole ++ fraction), signed (drop 1 power) - toInteger (length fraction))]
    signed ('-' : digits) = negate (digitsValue 10 digits)
    signed ('+' : digits) = digitsValue 10 digits
    signed digits = digitsValue 10 digits

-- Characters and strings. Each reader of a literal starts after the opening quote, and returns the
-- value, the length of the whole literal, and the rest.

charLiteral :: String -> [(Char, Int, String)]
charLiteral ('\'' : _) = []
charLiteral text = [(c, size + 2, rest) | (c, size, '\'' : rest) <- litChar text]

stringLiteral :: String -> [(String, Int, String)]
stringLiteral text = go [] 2 text
  where
    go :: String -> Int -> String -> [(String, Int, String)]
    go reversed !size ('"' : rest) = [(reverse reversed, size, rest)]
    go reversed size ('\\' : '&' : rest) = go reversed (size + 2) rest
    go reversed size ('\\' : gap@(c : _)) | isSpace c = case span isSpace gap of
      (spaces, '\\' : rest) -> go reversed (size + length spaces + 2) rest
      _ -> []
    go reversed size more = case litChar more of
      (c, width, rest) : _ -> go (c : reversed) (size + width) rest
      [] -> []

lexLitChar :: ReadS String
lexLitChar text = [(take size text, skipEmptyEscapes rest) | (_, size, rest) <- litChar text]

readLitChar :: ReadS Char
readLitChar text = [(c, skipEmptyEscapes rest) | (c, _, rest) <- litChar text]

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes text = text

-- Reads one character of a literal, and also returns the length of its spelling and the rest.
litChar :: String -> [(Char, Int, String)]
litChar [] = []
litChar ('\\' : text) = take 1 (numeric text ++ named)
  where
    named = [(c, 1 + length name, rest) | (c, name) <- namedEscapes, Just rest <- [after name]]
    after name = stripPrefix name text
    numeric (base : digits) | base == 'x' || base == 'X' = code 16 isHexDigit 2 digits
    numeric (base : digits) | base == 'o' || base == 'O' = code 8 isOctDigit 2 digits
    numeric digits = code 10 isDigit 1 digits
    code :: Integer -> (Char -> Bool) -> Int -> String -> [(Char, Int, String)]
    code radix isValid size more =
      [ (chr (fromInteger n), size + length digits, rest)
      | (digits@(_ : _), rest) <- [span isValid more]
      , let n = digitsValue radix digits
      , n <= 1114111
      ]
litChar (c : rest) = [(c, 1, rest)]

-- The escapes that are not numbers. SOH comes before SO, so that the longer one is tried first.
namedEscapes :: [(Char, String)]
namedEscapes = letters ++ carets ++ zip ['\NUL' ..] controlNames ++ [('\DEL', "DEL")]
  where
    letters = zip "\n\t\"'\\\a\b\v\f\r" [[c] | c <- "nt\"'\\abvfr"]
    carets = zip ['\NUL' ..] [['^', c] | c <- ['@' .. '_']]
