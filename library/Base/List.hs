-- The Prelude's functions that build lists and take them apart. People step through these, so most
-- are a textbook's equations: lowering binds a parameter that is passed on untouched only once.
module Base.List where

infixl 9 !!
infixr 5 :, ++

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

(++) :: [a] -> [a] -> [a]
[] ++ back = back
(x : xs) ++ back = x : (xs ++ back)

reverse :: [a] -> [a]
reverse list = go [] list
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

-- Elements

emptyList :: String -> a
emptyList function = error ("Prelude." ++ function ++ ": empty list")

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
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

-- Scans: every intermediate result of a fold

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc list = acc : case list of
  [] -> []
  x : xs -> scanl f (f acc x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

-- Repetition

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

-- The result is a single cell, whose tail is that same cell.
repeat :: a -> [a]
repeat x = let ring = x : ring in ring

replicate :: Int -> a -> [a]
replicate count x = if count <= 0 then [] else x : replicate (count - 1) x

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
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span p list = let front = takeWhile p list in front `seq` (front, past front list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break p = span (\x -> if p x then False else True)

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix (_ : _) [] = Nothing
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing

-- `past prefix list` drops as many elements as the prefix has. The usual one-pass `span` would make
-- a pair for each element, and need a context as deep as the prefix to reach its second half.
past :: [a] -> [b] -> [b]
past [] list = list
past (_ : prefix) (_ : list) = past prefix list

-- Zips. They need their lists from left to right, and stop at the first that is empty.

zip :: [a] -> [b] -> [(a, b)]
zip [] _ = []
zip (_ : _) [] = []
zip (x : xs) (y : ys) = (x, y) : zip xs ys

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ [] _ = []
zipWith _ (_ : _) [] = []
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (a : as) (b : bs) (c : cs) = (a, b, c) : zip3 as bs cs
zip3 _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 _ _ _ _ = []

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
