-- The parsers that instances of Read are made of. A parser is told the precedence of its context,
-- and returns every way to read a start of the text.
module Base.ReadPrec where

newtype ReadPrec a = ReadPrec#prim (Int -> ReadS a)

runReadPrec :: ReadPrec a -> Int -> ReadS a
runReadPrec (ReadPrec#prim parse) context text = parse context text

instance Functor ReadPrec where
  fmap f parser = ReadPrec#prim $ \context text ->
    [(f x, rest) | (x, rest) <- runReadPrec parser context text]

instance Applicative ReadPrec where
  pure x = ReadPrec#prim (\_ text -> [(x, text)])
  first <*> second = first >>= \f -> fmap f second

instance Monad ReadPrec where
  parser >>= next = ReadPrec#prim $ \context text -> case runReadPrec parser context text of
    [(x, rest)] -> runReadPrec (next x) context rest
    readings -> concatMap (\(x, rest) -> runReadPrec (next x) context rest) readings

instance MonadFail ReadPrec where
  fail _ = empty

instance Alternative ReadPrec where
  empty = ReadPrec#prim (\_ _ -> [])
  first <|> second = ReadPrec#prim $ \context text ->
    runReadPrec first context text ++ runReadPrec second context text

instance MonadPlus ReadPrec

-- Runs a parser, and puts the readings that leave the most text first, as GHC does.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S parser context text = case runReadPrec parser context text of
  readings@(_ : _ : _) -> sortBy (\(_, a) (_, b) -> compare (length b) (length a)) readings
  readings -> readings

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec#prim parse

-- Precedence

-- Reads a form of this precedence, unless the context binds more tightly.
atPrecedence :: Int -> ReadPrec a -> ReadPrec a
atPrecedence own parser = ReadPrec#prim $ \context text ->
  if context <= own then runReadPrec parser own text else []

atNextPrecedence :: ReadPrec a -> ReadPrec a
atNextPrecedence parser = ReadPrec#prim (\context text -> runReadPrec parser (context + 1) text)

atAnyPrecedence :: ReadPrec a -> ReadPrec a
atAnyPrecedence parser = ReadPrec#prim (\_ text -> runReadPrec parser 0 text)

-- Reads a form inside any number of pairs of brackets, or none.
inParens :: ReadPrec a -> ReadPrec a
inParens parser = ReadPrec#prim go
  where
    go context text = case dropWhile isSpace text of
      start@('(' : inside) -> runReadPrec parser context start ++ closedBy ')' (go 0 inside)
      start -> runReadPrec parser context start

-- Keeps the readings that this bracket follows, and goes past it.
closedBy :: Char -> [(a, String)] -> [(a, String)]
closedBy bracket readings =
  [(x, rest) | (x, more) <- readings, c : rest <- [dropWhile isSpace more], c == bracket]

-- Tokens

readToken :: ReadPrec String
readToken = ReadPrec#prim (\_ text -> lex text)

expectToken :: String -> ReadPrec ()
expectToken wanted = ReadPrec#prim $ \_ text -> [((), rest) | (t, rest) <- lex text, t == wanted]

expectTokens :: [String] -> ReadPrec ()
expectTokens tokens = foldr (\token others -> expectToken token >> others) (pure ()) tokens

-- Reads a literal that starts with this quote.
readQuoted :: Char -> (String -> [(a, Int, String)]) -> ReadPrec a
readQuoted quote literal = ReadPrec#prim $ \_ text -> case dropWhile isSpace text of
  c : inside | c == quote -> [(x, rest) | (x, _, rest) <- literal inside]
  _ -> []
