-- Finite sequences, strict in their length and lazy in their elements.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><)
  , fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl
  , null, length, ViewL (..), viewl, ViewR (..), viewr
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR
  , findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex
  , reverse, intersperse, zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Base (Ix, fold, toList)
import qualified Base
import Data.Array (Array)
import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import Data.Sequence.Internal
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt
  , take, unzip, zip, zip3, zipWith, zipWith3 )

infixr 5 :<
infixl 5 :>

-- The ends

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

viewl :: Seq a -> ViewL a
viewl xs = case viewFront xs of
  x :<| rest -> x :< rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr xs = case viewBack xs of
  rest :|> x -> rest :> x
  _ -> EmptyR

null :: Seq a -> Bool
null = Base.null

length :: Seq a -> Int
length = Base.length

-- Building

fromArray :: Ix i => Array i a -> Seq a
fromArray array = fromList (toList array)

replicate :: Int -> a -> Seq a
replicate n x
  | n < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = fromFunction n (const x)

replicateA :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action
  | n < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = sequenceA (replicate n action)

replicateM :: Applicative m => Int -> m a -> m (Seq a)
replicateM = replicateA

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x
  | n < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (Base.take n (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f start = fromList (go start)
  where
    go seed = maybe [] (\(x, next) -> x : go next) (f seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f start = reverse (unfoldr (fmap (\(next, x) -> (x, next)) . f) start)

-- Positions. One that is out of range changes nothing, or stands for the nearer end.

lookup :: Int -> Seq a -> Maybe a
lookup i (Seq tree)
  | Tree.hasPosition i tree = case Tree.at i tree of Item x -> Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
xs !? i = lookup i xs

adjustItem :: (Item a -> Item a) -> Int -> Seq a -> Seq a
adjustItem f i (Seq tree) = Seq (if Tree.hasPosition i tree then Tree.adjustAt f i tree else tree)

adjust :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i xs = adjustItem (\(Item x) -> Item (f x)) i xs

adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust' f i xs = adjustItem (\(Item x) -> Item $! f x) i xs

update :: Int -> a -> Seq a -> Seq a
update i x xs = adjustItem (\_ -> Item x) i xs

insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x (Seq tree) = Seq (Tree.insertAt i (Item x) tree)

deleteAt :: Int -> Seq a -> Seq a
deleteAt i (Seq tree) =
  Seq (if Tree.hasPosition i tree then Tree.updateAt (\_ -> Nothing) i tree else tree)

take :: Int -> Seq a -> Seq a
take n _ | n <= 0 = empty
take n (Seq tree) = Seq (Tree.take n tree)

drop :: Int -> Seq a -> Seq a
drop n (Seq tree) = Seq (Tree.drop n tree)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt n xs = let !front = take n xs in (front, drop n xs)

-- Parts

tails :: Seq a -> Seq (Seq a)
tails xs = fromFunction (length xs + 1) (\n -> drop n xs)

inits :: Seq a -> Seq (Seq a)
inits xs = fromFunction (length xs + 1) (\n -> take n xs)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf !n xs
  | null xs = empty
  | n <= 0 =
      error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromFunction ((length xs - 1) `quot` n + 1) (\i -> take n (drop (i * n) xs))

takeWhileL :: (a -> Bool) -> Seq a -> Seq a
takeWhileL passes xs = fst (spanl passes xs)

takeWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileR passes xs = fst (spanr passes xs)

dropWhileL :: (a -> Bool) -> Seq a -> Seq a
dropWhileL passes xs = snd (spanl passes xs)

dropWhileR :: (a -> Bool) -> Seq a -> Seq a
dropWhileR passes xs = snd (spanr passes xs)

spanl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl passes xs = breakl (not . passes) xs

spanr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanr passes xs = breakr (not . passes) xs

breakl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl stops xs = maybe (xs, empty) (\i -> splitAt i xs) (findIndexL stops xs)

-- The first of the pair is the end of the sequence.
breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakr stops xs = maybe (xs, empty) (\i -> (drop (i + 1) xs, take (i + 1) xs)) (findIndexR stops xs)

partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition keeps (Seq tree) = case Tree.partition (\(Item x) -> keeps x) tree of
  (kept, others) -> (Seq kept, Seq others)

filter :: (a -> Bool) -> Seq a -> Seq a
filter keeps xs = fromList (Base.filter keeps (toList xs))

-- Scans

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f z xs = fromList (Base.scanl f z (toList xs))

scanl1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs
  | null xs = error "scanl1 takes a nonempty sequence as an argument"
  | otherwise = fromList (Base.scanl1 f (toList xs))

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z xs = fromList (Base.scanr f z (toList xs))

scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanr1 f xs
  | null xs = error "scanr1 takes a nonempty sequence as an argument"
  | otherwise = fromList (Base.scanr1 f (toList xs))

-- Sorting. The sorts that need not be stable are the stable ones.

sort :: Ord a => Seq a -> Seq a
sort xs = sortBy compare xs

sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order xs = fromList (Base.sortBy order (toList xs))

sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn f xs = fmap snd (sortBy (\(a, _) (b, _) -> compare a b) (fmap (\x -> (f x, x)) xs))

unstableSort :: Ord a => Seq a -> Seq a
unstableSort = sort

unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
unstableSortBy = sortBy

unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
unstableSortOn = sortOn

-- Searching, from the left or from the right

elemIndexL :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x xs = findIndexL (x ==) xs

elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexR x xs = findIndexR (x ==) xs

elemIndicesL :: Eq a => a -> Seq a -> [Int]
elemIndicesL x xs = findIndicesL (x ==) xs

elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesR x xs = findIndicesR (x ==) xs

findIndexL :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL passes xs = foldr (\i _ -> Just i) Nothing (findIndicesL passes xs)

findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexR passes xs = foldr (\i _ -> Just i) Nothing (findIndicesR passes xs)

findIndicesL :: (a -> Bool) -> Seq a -> [Int]
findIndicesL passes xs = foldrWithIndex (\i x rest -> if passes x then i : rest else rest) [] xs

findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesR passes xs = foldlWithIndex (\rest i x -> if passes x then i : rest else rest) [] xs

-- Every element

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (go 0 tree)
  where
    go _ Tip = Tip
    go start (Bin n (Item x) l r) =
      let !i = start + Tree.size l in Bin n (Item (f i x)) (go start l) (go (i + 1) r)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f xs = fold (mapWithIndex f xs)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z xs = foldl (\before (i, x) -> f before i x) z (mapWithIndex (,) xs)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z xs = foldr id z (mapWithIndex f xs)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f xs = sequenceA (mapWithIndex f xs)

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (mirror tree)
  where
    mirror Tip = Tip
    mirror (Bin n item l r) = Bin n item (mirror r) (mirror l)

intersperse :: a -> Seq a -> Seq a
intersperse separator xs = drop 1 (fromList (foldr (\x rest -> separator : x : rest) [] xs))

-- Zips

zip :: Seq a -> Seq b -> Seq (a, b)
zip xs ys = zipWith (,) xs ys

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 xs ys zs = zipWith3 (,,) xs ys zs

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 ws xs ys zs = zipWith4 (,,,) ws xs ys zs

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f !xs !ys = fromList (Base.zipWith f (toList xs) (toList ys))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f xs ys zs = zipWith id (zipWith f xs ys) zs

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f ws xs ys zs = zipWith id (zipWith3 f ws xs ys) zs

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip !pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f xs = unzip (fmap f xs)
