-- The Prelude's folds, which reduce a list to one value. Each ends with an equation for `other`,
-- which stands in for the Foldable instances of Maybe, Either and pairs.
module Prelude.Fold () where

-- The elements of a Maybe, an Either or a pair, as a list.
contents :: Foldable t => t a -> [a]
contents Nothing = []
contents (Just x) = [x]
contents (Left _) = []
contents (Right x) = [x]
contents (_, x) = [x]
contents _ = error "a fold needs a list, a Maybe, an Either or a pair"

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f end = go
  where
    go [] = end
    go (x : xs) = f x (go xs)
    go other = go (contents other)

-- Nothing needs acc before the list ends, so the calls of f pile up unevaluated.
foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f = go
  where
    go acc [] = acc
    go acc (x : xs) = go (f acc x) xs
    go acc other = go acc (contents other)

foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' f = go
  where
    go acc [] = acc
    go acc (x : xs) = acc `seq` go (f acc x) xs
    go acc other = go acc (contents other)

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 f = go
  where
    go [] = emptyList "foldr1"
    go [x] = x
    go (x : xs) = f x (go xs)
    go other = go (contents other)

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 _ [] = emptyList "foldl1"
foldl1 f (x : xs) = foldl f x xs
foldl1 f other = foldl1 f (contents other)

null :: [a] -> Bool
null [] = True
null (_ : _) = False
null other = null (contents other)

length :: [a] -> Int
length list = go 0 list
  where
    go count [] = count
    go count (_ : xs) = count `seq` go (count + 1) xs
    go count other = go count (contents other)

sum :: [Integer] -> Integer
sum list = go 0 list
  where
    go total [] = total
    go total (x : xs) = total `seq` go (total + x) xs
    go total other = go total (contents other)

product :: [Integer] -> Integer
product list = foldl' (*) 1 list

maximum :: Ord a => [a] -> a
maximum [] = emptyList "maximum"
maximum (x : xs) = go x xs
  where
    go best [] = best
    go best (y : ys) = if best <= y then go y ys else go best ys
maximum other = maximum (contents other)

minimum :: Ord a => [a] -> a
minimum [] = emptyList "minimum"
minimum (x : xs) = go x xs
  where
    go best [] = best
    go best (y : ys) = if best <= y then go best ys else go y ys
minimum other = minimum (contents other)

-- If several elements are greatest, the result is the last of them.
maximumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy _ [] = error "maximumBy: empty structure"
maximumBy order (x : xs) = foldl' (\best y -> if order best y == GT then best else y) x xs
maximumBy order other = maximumBy order (contents other)

-- If several elements are least, the result is the first of them.
minimumBy :: (a -> a -> Ordering) -> [a] -> a
minimumBy _ [] = error "minimumBy: empty structure"
minimumBy order (x : xs) = foldl' (\best y -> if order best y == GT then y else best) x xs
minimumBy order other = minimumBy order (contents other)

-- Searches, which stop at the first element that settles the answer

any :: (a -> Bool) -> [a] -> Bool
any p = go
  where
    go [] = False
    go (x : xs) = p x || go xs
    go other = go (contents other)

all :: (a -> Bool) -> [a] -> Bool
all p = go
  where
    go [] = True
    go (x : xs) = p x && go xs
    go other = go (contents other)

or :: [Bool] -> Bool
or [] = False
or (x : xs) = x || or xs
or other = or (contents other)

and :: [Bool] -> Bool
and [] = True
and (x : xs) = x && and xs
and other = and (contents other)

elem :: Eq a => a -> [a] -> Bool
elem wanted = go
  where
    go [] = False
    go (x : xs) = wanted == x || go xs
    go other = go (contents other)

notElem :: Eq a => a -> [a] -> Bool
notElem unwanted list = not (elem unwanted list)

find :: (a -> Bool) -> [a] -> Maybe a
find p = go
  where
    go [] = Nothing
    go (x : xs) = if p x then Just x else go xs
    go other = go (contents other)

-- Concatenation. `copy` moves to the next list by a tail call, so empty lists take no space.

concat :: [[a]] -> [a]
concat [] = []
concat (list : lists) = copy list
  where
    copy [] = concat lists
    copy (x : xs) = x : copy xs
concat other = concat (contents other)

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f = go
  where
    go [] = []
    go (x : xs) = copy (f x)
      where
        copy [] = go xs
        copy (y : ys) = y : copy ys
    go other = go (contents other)
