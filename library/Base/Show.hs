-- The class Show, and its instances for characters, lists and (). A `ShowS` puts its text in
-- front of the text that follows, so that nested data is shown in linear time.
module Base.Show where

type ShowS = String -> String

-- Programs see only the first three methods. The others let `print` mark cycles (Base.Marking).
-- Their defaults suit the library's instances; an instance that a program writes by hand is given
-- others, which lead back to its own `show` and `showList`.
class Show a where
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest

  show :: a -> String
  show x = showsPrec 0 x []

  showList :: [a] -> ShowS
  showList xs rest = showElements Unmarked xs rest

  showsMarking :: Marking -> Int -> a -> ShowS
  showsMarking _ context x rest = showsPrec context x rest

  showListMarking :: Marking -> [a] -> ShowS
  showListMarking = showElements

  showPrinted :: a -> String
  showPrinted = showWithCycles

  -- The argument only tells the type, and is never evaluated.
  surveyShow :: a -> Survey
  surveyShow _ visited = Just visited

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showMagnitude context x
  | x < 0 = showParen (context > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

-- Lists

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest
  showsMarking marking _ xs rest = showListMarking marking xs rest
  surveyShow xs = surveyShow (case xs of x : _ -> x)

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith showElement (first : others) rest = '[' : showElement first (go others)
  where
    go [] = ']' : rest
    go (x : xs) = ',' : showElement x (go xs)

showElements :: Show a => Marking -> [a] -> ShowS
showElements _ [] rest = '[' : ']' : rest
showElements Unmarked list rest = showListWith shows list rest
showElements marking list@(first : others) rest = showCell marking list False bracketed rest
  where
    bracketed after = '[' : showsMarking marking 0 first (go others)
      where
        go [] = ']' : after
        go cell@(x : xs)
          | extendCell cell || not (marksCycles marking) = ',' : showsMarking marking 0 x (go xs)
          | otherwise = ',' : showCycle (']' : after)

-- Characters and strings

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : foldr showInString ('"' : rest) text
  showListMarking Unmarked text rest = showList text rest
  showListMarking marking text rest = showMarkedString marking text rest

showMarkedString :: Marking -> String -> ShowS
showMarkedString marking text rest = '"' : case text of
  [] -> '"' : rest
  first : others -> showCell marking text False (\after -> showInString first (go others after)) rest
  where
    go [] after = '"' : after
    go cell@(c : cs) after
      | extendCell cell || not (marksCycles marking) = showInString c (go cs after)
      | otherwise = showCycle ('"' : after)

showInString :: Char -> ShowS
showInString c rest
  | c > '\\' && c < '\DEL' = c : rest
  | c == '"' = '\\' : '"' : rest
  | otherwise = showLitChar c rest

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | c > '\DEL' = '\\' : shows (ord c) (partedFrom isDigit rest)
  | c == '\DEL' = "\\DEL" ++ rest
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (ord c - 7) : rest
  | c == '\SO' = "\\SO" ++ partedFrom (== 'H') rest
  | otherwise = '\\' : controlNames !! ord c ++ rest

-- `\&` stands between an escape and a character that would read as more of it.
partedFrom :: (Char -> Bool) -> ShowS
partedFrom continues text = case text of
  c : _ | continues c -> '\\' : '&' : text
  _ -> text

-- The names of the characters up to the space, in the order of their codes.
controlNames :: [String]
controlNames = words below16 ++ words from16
  where
    below16 = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
    from16 = "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest
