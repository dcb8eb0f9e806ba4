-- `lex` and its relatives. A `ReadS` returns [(what it read, the rest)], or [] if it fails.
module Prelude.Lex () where

lex :: ReadS String
lex text = let start = dropWhile isSpace text in consumed start (afterToken start)

lexLitChar :: ReadS String
lexLitChar text = [(token, skipEmpty rest) | (token, rest) <- consumed text (afterLitChar text)]

readLitChar :: ReadS Char
readLitChar text = [(c, skipEmpty rest) | (c, _, rest) <- litChar text]

-- Each `after…` function below returns how much it read, and the rest. This recovers the text.
consumed :: String -> [(Int, String)] -> [(String, String)]
consumed text readings = [(take size text, rest) | (size, rest) <- readings]

afterToken :: String -> [(Int, String)]
afterToken [] = [(0, [])]
afterToken text@(c : cs)
  | c == '\'' = [(size + 2, rest) | take 1 cs /= "'", (size, '\'' : rest) <- afterLitChar cs]
  | c == '"' = afterString 1 cs
  | isSpecial c = [(1, cs)]
  | isOperator c = [afterRun isOperator 0 text]
  | isAlpha c || c == '_' = [afterRun (\d -> isAlphaNum d || d `elem` "_'") 0 text]
  | isDigit c = [afterNumber text]
  | otherwise = []
  where
    isSpecial d = d `elem` ",;()[]{}`"
    isOperator d = d `notElem` ",;`_'\"" && (isSymbol d || generalCategory d `elem` marks)
    marks = [ConnectorPunctuation, DashPunctuation, OtherPunctuation]

afterRun :: (Char -> Bool) -> Int -> String -> (Int, String)
afterRun p size text = let (run, rest) = span p text in (size + length run, rest)

afterNumber :: String -> (Int, String)
afterNumber ('0' : base : text@(d : _))
  | base `elem` "xX" && isHexDigit d = afterRun isHexDigit 2 text
  | base `elem` "oO" && isOctDigit d = afterRun isOctDigit 2 text
afterNumber text = power (fraction (afterRun isDigit 0 text))
  where
    fraction (size, '.' : rest@(d : _)) | isDigit d = afterRun isDigit (size + 1) rest
    fraction whole = whole
    power (size, e : rest@(d : more)) | e `elem` "eE", isDigit d = afterRun isDigit (size + 1) rest
      | e `elem` "eE", d `elem` "+-", any isDigit (take 1 more) = afterRun isDigit (size + 2) more
    power number = number

afterString :: Int -> String -> [(Int, String)]
afterString size ('"' : rest) = [(size + 1, rest)]
afterString size ('\\' : '&' : rest) = afterString (size + 2) rest
afterString size ('\\' : gap@(c : _)) | isSpace c = case afterRun isSpace size gap of
  (longer, '\\' : rest) -> afterString (longer + 2) rest
  _ -> []
afterString size text = concat [afterString (size + n) rest | (n, rest) <- afterLitChar text]

afterLitChar :: String -> [(Int, String)]
afterLitChar text = [(size, rest) | (_, size, rest) <- litChar text]

-- Reads one character of a literal, and also returns the length of its spelling and the rest.
litChar :: String -> [(Char, Int, String)]
litChar [] = []
litChar ('\\' : text) = take 1 (spelled ++ numeric text)
  where
    spelled = [(c, 1 + length name, rest) | (c, name) <- escapes, Just rest <- [stripPrefix name text]]
    numeric (base : digits) | base `elem` "xX" = code 16 isHexDigit 2 digits
    numeric (base : digits) | base `elem` "oO" = code 8 isOctDigit 2 digits
    numeric digits = code 10 isDigit 1 digits
    code radix isValid size more =
      [ (chr n, size + length digits, rest)
      | (digits@(_ : _), rest) <- [span isValid more]
      , let n = foldl' (\acc d -> radix * acc + digitToInt d) 0 digits
      , n <= 1114111
      ]
litChar (c : rest) = [(c, 1, rest)]

-- The escapes that are not numbers. SOH comes before SO, so that the longer one is tried first.
escapes :: [(Char, String)]
escapes = zip "\a\b\t\n\v\f\r\\\"'" (map singleton "abtnvfr\\\"'") ++ carets ++ controlNames
  where
    carets = zip ['\NUL' ..] [['^', c] | c <- ['@' .. '_']]

skipEmpty :: String -> String
skipEmpty ('\\' : '&' : rest) = skipEmpty rest
skipEmpty text = text
