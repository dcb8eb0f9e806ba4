-- Lists with at least one element. Most functions build their result's first cell before they need
-- their argument's, since there is only one constructor that it could have.
module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, (<|), cons, uncons, some1
  , head, tail, last, init, length, (!!), xor, isPrefixOf
  , map, intersperse, reverse, transpose, inits, tails, scanl, scanr, scanl1, scanr1
  , iterate, repeat, cycle, unfold, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , insert, sort, sortBy, sortWith, nub, nubBy
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , zip, zipWith, unzip
  ) where

import Base (Alternative (many), MonadFix (mfix), NonEmpty (..), ap, fix)
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!) )

infixr 5 <|
infixl 9 !!

instance Semigroup (NonEmpty a) where
  (x :| xs) <> (y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= next = y :| (ys ++ concatMap (toList . next) xs)
    where
      y :| ys = next x

instance MonadFix NonEmpty where
  mfix f = head (fix (f . head)) :| mfix (tail . f)

instance Foldable NonEmpty where
  toList = toList
  foldr f end list = foldr f end (toList list)
  foldl f start (x :| xs) = foldl f (f start x) xs
  foldr1 f (x :| xs) = foldr1 f (x : xs)
  foldl1 f (x :| xs) = foldl f x xs
  foldMap f list = foldMap f (toList list)
  length = length

instance Traversable NonEmpty where
  traverse act ~(x :| xs) = liftA2 (:|) (act x) (traverse act xs)

-- Building and taking apart

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = error "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|) :: a -> NonEmpty a -> NonEmpty a
x <| list = x :| toList list

cons :: a -> NonEmpty a -> NonEmpty a
cons = (<|)

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 action = liftA2 (:|) action (many action)

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last list = List.last (toList list)

init :: NonEmpty a -> [a]
init list = List.init (toList list)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
list !! index
  | index < 0 = error "NonEmpty.!! negative argument"
  | otherwise = toList list List.!! index

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldr (/=) x xs

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix list = List.isPrefixOf prefix (toList list)

-- Transforming

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| List.map f xs

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator list = fromList (List.intersperse separator (toList list))

reverse :: NonEmpty a -> NonEmpty a
reverse list = fromList (List.reverse (toList list))

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = map fromList (fromList (List.transpose (toList (map toList rows))))

inits :: Foldable f => f a -> NonEmpty [a]
inits container = fromList (List.inits (Foldable.toList container))

tails :: Foldable f => f a -> NonEmpty [a]
tails container = fromList (List.tails (Foldable.toList container))

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start container = fromList (List.scanl f start (Foldable.toList container))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end container = fromList (List.scanr f end (Foldable.toList container))

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f list = fromList (List.scanl1 f (toList list))

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f list = fromList (List.scanr1 f (toList list))

-- Generating

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = fromList (List.iterate f x)

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

cycle :: NonEmpty a -> NonEmpty a
cycle list = fromList (List.cycle (toList list))

unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold f seed = case f seed of
  (x, Nothing) -> singleton x
  (x, Just next) -> x <| unfold f next

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of
  (x, next) -> x :| maybe [] (toList . unfoldr f) next

-- Parts, which may be empty

take :: Int -> NonEmpty a -> [a]
take n list = List.take n (toList list)

drop :: Int -> NonEmpty a -> [a]
drop n list = List.drop n (toList list)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n list = List.splitAt n (toList list)

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p list = List.takeWhile p (toList list)

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile p list = List.dropWhile p (toList list)

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p list = List.span p (toList list)

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break p list = List.break p (toList list)

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter p list = List.filter p (toList list)

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition p list = List.partition p (toList list)

-- Order and equality

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert new container = fromList (List.insert new (Foldable.toList container))

sort :: Ord a => NonEmpty a -> NonEmpty a
sort list = fromList (List.sort (toList list))

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order list = fromList (List.sortBy order (toList list))

sortWith :: Ord k => (a -> k) -> NonEmpty a -> NonEmpty a
sortWith key list = sortBy (compare `on` key) list

nub :: Eq a => NonEmpty a -> NonEmpty a
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = fromList (List.nubBy same (x : xs))

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group container = groupBy (==) container

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same container = List.map fromList (List.groupBy same (Foldable.toList container))

groupWith :: (Foldable f, Eq k) => (a -> k) -> f a -> [NonEmpty a]
groupWith key container = groupBy ((==) `on` key) container

groupAllWith :: Ord k => (a -> k) -> [a] -> [NonEmpty a]
groupAllWith key list = groupWith key (List.sortBy (compare `on` key) list)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 list = groupBy1 (==) list

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same (x :| xs) = fromList (groupBy same (x : xs))

groupWith1 :: Eq k => (a -> k) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key list = groupBy1 ((==) `on` key) list

groupAllWith1 :: Ord k => (a -> k) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key list = groupWith1 key (sortWith key list)

-- Zips

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip left right = zipWith (,) left right

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
