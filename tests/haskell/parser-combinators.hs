import Prelude hiding ((<*>), (<*), (*>), (<$>), pure)
import Data.Char

newtype Parser a = Parser { runParser :: String -> [(a, String)] }

infixl 3 <|>
infixl 4 <*>, <*, *>, <$>

pure x = Parser $ \s -> [(x, s)]
p <*> q = Parser $ \s -> [(f x, s'') | (f, s') <- runParser p s, (x, s'') <- runParser q s']
Parser p <|> Parser q = Parser $ \s -> take 1 $ p s ++ q s
f <$> p = pure f <*> p
p <* q = const <$> p <*> q
p *> q = const id <$> p <*> q

satisfy ok = Parser go where
  go (c:cs) | ok c = [(c, cs)]
  go _ = []

many, some :: Parser a -> Parser [a]
many p = ps where ps = (:) <$> p <*> ps <|> pure []
some p = (:) <$> p <*> many p

token p = p <* many (satisfy isSpace)
symbol = token . satisfy . (==)
p `sepBy` s = (:) <$> p <*> many (s *> p) <|> pure []

data Json = Num Integer | Str String | Arr [Json] | Obj [(String, Json)] deriving (Eq, Show)

json = Num . foldl (\n d -> 10 * n + toInteger (digitToInt d)) 0 <$> token (some (satisfy isDigit))
   <|> Str <$> string
   <|> Arr <$> (symbol '[' *> json `sepBy` symbol ',' <* symbol ']')
   <|> Obj <$> (symbol '{' *> member `sepBy` symbol ',' <* symbol '}')
  where string = satisfy (== '"') *> many (satisfy (/= '"')) <* symbol '"'
        member = (,) <$> string <* symbol ':' <*> json

main = mapM_ (print . map fst . runParser json)
  [ "{\"a\": [1, 22, {}], \"b\": \"x y\"}", "[1, 2", "[[], [[3]]]" ]
