-- Multi-way `if`, view patterns, record wildcards and puns.
{-# LANGUAGE MultiWayIf, ViewPatterns, RecordWildCards, NamedFieldPuns, TupleSections #-}
import Data.List (stripPrefix, uncons)

data Config = Config { host :: String, port :: Int, debug :: Bool } | Off deriving Show

address Config {..} = host ++ ":" ++ show port
address Off {} = "off"

moved c@Config {port, host = h, ..} = c {port = port + 1, host = if debug then "" else h}

local port = let host = "here"; debug = False in Config {..}
punned host port = Config {host, port, debug = True}

grade n = if | n > 8 -> if | even n -> "even"
                           | n > 100 -> "huge"
             | n > 4, Just m <- lookup n [(5, "five")] -> m
             | let k = n * 2, k > 12 -> "middle"
             | otherwise -> "low"

command (stripPrefix "go " -> Just (words -> [place])) = place
command (uncons -> Just (c, length -> n)) = replicate n c
command _ = "?"

apply f (f -> y) = y
pair (fst -> a, subtract a -> b) = b
nested (reverse -> take 1 -> [x]) = x
field Config {port = even -> True} = "even"
field _ = "odd"

main = do
  mapM_ (putStrLn . address) [moved (local 80), moved (punned "h" 1), Off]
  print (map grade [10, 101, 5, 7, 1])
  print (map command ["go home", "abc", ""], apply succ 'a', pair ((1, ()), 5), nested "xyz")
  let Config {..} = local 2
      (negate -> minus) = port
  (show -> text) <- pure minus
  print (host, text, field (local 2), [n | (length -> n@2) <- ["ab", "c"]], map (,'x',) [1] <*> "y")
  if | debug -> putStrLn "debug"
     | otherwise -> do
         putStrLn "quiet"
  putStrLn "end"
