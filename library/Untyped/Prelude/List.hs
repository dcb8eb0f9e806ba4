-- The Prelude's functions that build lists and take them apart.
module Prelude.List () where

map :: (a -> b) -> [a] -> [b]
map f = go
  where
    go [] = []
    go (x : xs) = f x : go xs

filter :: (a -> Bool) -> [a] -> [a]
filter p = go
  where
    go [] = []
    go (x : xs) = if p x then x : go xs else go xs

(++) :: [a] -> [a] -> [a]
front ++ back = go front
  where
    go [] = back
    go (x : xs) = x : go xs

reverse :: [a] -> [a]
reverse list = go [] list
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

-- Elements

head :: [a] -> a
head [] = emptyList "head"
head (x : _) = x

tail :: [a] -> [a]
tail [] = emptyList "tail"
tail (_ : xs) = xs

last :: [a] -> a
last [] = emptyList "last"
last [x] = x
last (_ : xs) = last xs

init :: [a] -> [a]
init [] = emptyList "init"
init [_] = []
init (x : xs) = x : init xs

(!!) :: [a] -> Int -> a
list !! index = if index < 0 then error "Prelude.!!: negative index" else go index list
  where
    go _ [] = error "Prelude.!!: index too large"
    go n (x : xs) = if n == 0 then x else go (n - 1) xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup wanted = go
  where
    go [] = Nothing
    go ((key, value) : rest) = if wanted == key then Just value else go rest

-- Scans: every intermediate result of a fold

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f = go
  where
    go acc list = acc : case list of
      [] -> []
      x : xs -> go (f acc x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr f end = go
  where
    go [] = [end]
    go (x : xs) = let later = go xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 f = go
  where
    go [] = []
    go [x] = [x]
    go (x : xs) = let later = go xs in f x (head later) : later

-- Repetition

iterate :: (a -> a) -> a -> [a]
iterate f = go
  where
    go x = x : go (f x)

-- The result is a single cell, whose tail is that same cell.
repeat :: a -> [a]
repeat x = let ring = x : ring in ring

replicate :: Int -> a -> [a]
replicate count x = go count
  where
    go n = if n <= 0 then [] else x : go (n - 1)

cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle list = let ring = list ++ ring in ring

-- Prefixes and what follows them

-- The count is tested first: `take 0` never needs its list.
take :: Int -> [a] -> [a]
take n list = if n <= 0 then [] else case list of
  [] -> []
  x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n list = if n <= 0 then list else case list of
  [] -> []
  _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list = if n <= 0 then ([], list) else list `seq` (take n list, drop n list)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p = go
  where
    go [] = []
    go (x : xs) = if p x then x : go xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile p = go
  where
    go [] = []
    go list@(x : xs) = if p x then go xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span p list = let front = takeWhile p list in front `seq` (front, past front list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break p = span (\x -> if p x then False else True)

-- `past prefix list` drops as many elements as the prefix has. The usual one-pass `span` would make
-- a pair for each element, and need a context as deep as the prefix to reach its second half.
past :: [a] -> [a] -> [a]
past [] list = list
past (_ : prefix) (_ : list) = past prefix list

-- Zips. They need their lists from left to right, and stop at the first that is empty.

zip :: [a] -> [b] -> [(a, b)]
zip [] _ = []
zip (_ : _) [] = []
zip (x : xs) (y : ys) = (x, y) : zip xs ys

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f = go
  where
    go [] _ = []
    go (_ : _) [] = []
    go (x : xs) (y : ys) = f x y : go xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 as bs cs = zipWith3 (,,) as bs cs

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f as bs cs = zipWith f as bs `zipApply` cs

-- Applies each function to the argument at the same position, to zip one more list.
zipApply :: [a -> b] -> [a] -> [b]
zipApply functions arguments = zipWith ($) functions arguments

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let (as, bs) = unzip rest in (a : as, b : bs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)

-- Text

lines :: String -> [String]
lines [] = []
lines text = let line = takeWhile (/= '\n') text in line : lines (drop 1 (past line text))

words :: String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  start -> let word = takeWhile (\c -> not (isSpace c)) start in word : words (past word start)

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ concatMap (' ' :) rest

-- A very long string literal is kept as numbers, whose digits in base 2^21 are its characters.
unpackLiteral :: [Integer] -> String
unpackLiteral [] = []
unpackLiteral (run : runs) = go run
  where
    go 1 = unpackLiteral runs
    go digits = chr#prim (digits `rem` 2097152) : go (digits `quot` 2097152)
