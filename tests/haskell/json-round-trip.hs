{-# LANGUAGE LambdaCase, TupleSections #-}
{-# OPTIONS_GHC -Wall #-}
module Main where
import Data.Char
import Data.List (intercalate, stripPrefix)

data JSON = Null | Boolean Bool | Number Integer | Text String
          | Array [JSON] | Object [(String, JSON)]
  deriving (Show, Eq, Ord)

type Parser a = String -> Maybe (a, String)

andThen :: Maybe a -> (a -> Maybe b) -> Maybe b
andThen = flip $ maybe Nothing

value :: Parser JSON
value s = case dropWhile isSpace s of
  'n':'u':'l':'l':r -> Just (Null, r)
  t | Just r <- stripPrefix "true" t -> Just (Boolean True, r)
    | Just r <- stripPrefix "false" t -> Just (Boolean False, r)
  '"':r -> first Text <$> string r
  '[':r -> first Array <$> sepBy ']' value r
  '{':r -> first Object <$> sepBy '}' member r
  '-':r -> value r `andThen` \case
    (Number n, r') -> Just (Number (-n), r')
    _ -> Nothing
  t@(d:_) | isDigit d, (ds, r) <- span isDigit t
    -> Just (Number (foldl (\a c -> 10*a + toInteger (digitToInt c)) 0 ds), r)
  _ -> Nothing
 where
  member t = value t `andThen` \case
    (Text k, ':':r) -> first (k,) <$> value r
    _ -> Nothing

first :: (a -> b) -> (a, c) -> (b, c)
first f ~(a, c) = (f a, c)

string :: Parser String
string ('"':r) = Just ("", r)
string ('\\':'u':a:b:c:d:r) = first (chr (foldl1 ((+) . (* 0x10)) (map digitToInt [a,b,c,d])) :) <$> string r
string ('\\':c:r) = lookup c (zip "nt\"\\" "\n\t\"\\") `andThen` \e -> first (e :) <$> string r
string (c:r) = first (c :) <$> string r
string "" = Nothing

sepBy :: Char -> Parser a -> Parser [a]
sepBy close _ (c:r) | c == close = Just ([], r)
sepBy close p s = p s `andThen` \(x, r) -> case dropWhile isSpace r of
  ',':r' -> first (x :) <$> sepBy close p r'
  c:r' | c == close -> Just ([x], r')
  _ -> Nothing

render :: Int -> JSON -> String
render n = \case
    Null -> "null"
    Boolean b -> toLower <$> show b
    Number i -> show i
    Text t -> show t
    Array xs -> block "[" "]" (render (n+2) <$> xs)
    Object ms -> block "{" "}" [show k <> ": " <> render (n+2) v | (k, v) <- ms]
  where block o c [] = o ++ c
        block o c ls = o ++ nl (n+2) ++ intercalate ("," ++ nl (n+2)) ls ++ nl n ++ c
        nl = ('\n' :) . (`replicate` ' ')

main :: IO ()
main = do
  let Just (v, _) = value "{\"a\": [1, -20, true, null], \"b\\n\": {\"c\": \"\\u00e91\"}, \"d\": []}"
  print v
  putStrLn (render 0 v)
  print (value "[1, 2")
