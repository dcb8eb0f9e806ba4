-- `show` as GHC derives it, for values of every type. A `ShowS` puts its text in front of
-- the text that follows.
module Prelude.Show () where

show :: Show a => a -> String
show x = showsPrec 0 x []

shows :: Show a => a -> ShowS
shows x = showsPrec 0 x

-- `context` is the precedence of the operator around x, or 11 if x is a function's argument.
showsPrec :: Show a => Int -> a -> ShowS
showsPrec context x = case kind#prim x of
  0 -> if x < 0 then showParen (context > 6) (showChar '-' . showDigits (0 - x)) else showDigits x
  1 -> showChar '\'' . showQuoted '\'' x . showChar '\''
  2 -> showList x
  3 -> showChar '(' . showJoined "," (map shows (fieldsOf x)) . showChar ')'
  4 -> showPrefix context x
  5 -> showInfix context x
  6 -> showRecord context x
  _ -> error "show: a function cannot be shown"

showParen :: Bool -> ShowS -> ShowS
showParen needed inner = if needed then showChar '(' . inner . showChar ')' else inner

showJoined :: String -> [ShowS] -> ShowS
showJoined _ [] rest = rest
showJoined separator (part : parts) rest = part (foldr (\p r -> separator ++ p r) rest parts)

-- Numbers

showDigits :: Integer -> ShowS
showDigits n rest
  | n < 10 = chr#prim (48 + n) : rest
  | n < 1000000000000000000 = showDigits (n `quot` 10) (chr#prim (48 + n `rem` 10) : rest)
  | otherwise = halve 18 1000000000000000000
  where
    -- A long number is cut in two, as dividing it by ten for each digit takes quadratic time.
    halve width scale
      | high >= scale = halve (2 * width) (scale * scale)
      | otherwise = showDigits high (replicate (width - length low) '0' ++ low ++ rest)
      where
        high = n `quot` scale
        low = showDigits (n `rem` scale) []

-- Lists and text

-- A list is a string when its first element is a character.
showList :: Show a => [a] -> ShowS
showList list rest = case list of
  x : _ | kind#prim x == 1 -> '"' : foldr (showQuoted '"') ('"' : rest) list
  _ -> '[' : showJoined "," (map shows list) (']' : rest)

showQuoted :: Char -> Char -> ShowS
showQuoted quote c rest = if c == quote then '\\' : c : rest else showLitChar c rest

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | c > '\DEL' = '\\' : showDigits (ord c) (partedFrom isDigit)
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - 7) : rest
  | c == '\SO' = "\\SO" ++ partedFrom (== 'H')
  | otherwise = '\\' : fromJust (lookup c controlNames) ++ rest
  where
    -- `\&` stands between an escape and a character that would read as more of it.
    partedFrom continues = if any continues (take 1 rest) then "\\&" ++ rest else rest

controlNames :: [(Char, String)]
controlNames = ('\DEL', "DEL") : zip ['\NUL' ..] (words (below16 ++ from16))
  where
    below16 = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI "
    from16 = "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- Constructors

fieldsOf :: a -> [b]
fieldsOf x = map (\i -> field#prim x i) [0 .. arity#prim x - 1]

-- The constructor's name, and then its record labels, with spaces between them.
spellingOf :: a -> String
spellingOf x = go 0
  where
    go i = let c = letter#prim x i in if kind#prim c == 1 then c : go (i + 1) else []

showPrefix :: Int -> a -> ShowS
showPrefix context x
  | isAction x = error "show: an output action cannot be shown; other monads are not supported"
  | arity#prim x == 0 = name
  | otherwise = showParen (context > 10) (showJoined " " (name : map (showsPrec 11) (fieldsOf x)))
  where
    name = showString (spellingOf x)

showInfix :: Int -> a -> ShowS
showInfix context x = showParen (context > own) (showJoined (" " ++ operator ++ " ") operands)
  where
    own = precedence#prim x
    operands = map (showsPrec (own + 1)) (fieldsOf x)
    operator = case spellingOf x of
      '(' : symbol -> init symbol
      name -> "`" ++ name ++ "`"

showRecord :: Int -> a -> ShowS
showRecord context x
  | null labels = showString name
  | otherwise = showParen (context > 10) (showString name . showString " {" . body . showChar '}')
  where
    name : labels = words (spellingOf x)
    body = showJoined ", " (zipWith labelled labels (fieldsOf x))
    labelled label field = showString label . showString " = " . shows field
