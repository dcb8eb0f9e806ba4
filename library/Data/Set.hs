-- Finite sets, as balanced trees of elements in ascending order.
module Data.Set
  ( Set, empty, singleton, powerSet, insert, delete, alterF
  , fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList
  , member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion
  , filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition
  , split, splitMember, splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, elems, toList, toAscList, toDescList, valid
  ) where

import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import Data.Internal.Search (Split (..))
import qualified Data.Internal.Search as Search
import Data.Set.Internal
import Prelude hiding (drop, filter, foldl, foldl', foldr, map, null, splitAt, take)

infixl 9 \\

-- Building

singleton :: a -> Set a
singleton x = Set#prim (Tree.leaf x)

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList [Set#prim tree | tree <- Tip : foldr extend [] s]
  where
    -- From the non-empty subsets of the elements after x, in order, come those that may have x.
    extend x later = fmap (Tree.cons x) (Tip : later) ++ later

fromAscList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (Search.combineRuns (==) (\_ earlier -> earlier) xs)

fromDescList :: Eq a => [a] -> Set a
fromDescList xs = fromDistinctDescList (Search.combineRuns (==) (\_ earlier -> earlier) xs)

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList xs = Set#prim (Tree.fromList xs)

fromDistinctDescList :: [a] -> Set a
fromDistinctDescList xs = fromDistinctAscList (reverse xs)

delete :: Ord a => a -> Set a -> Set a
delete !x (Set#prim tree) = Set#prim (Search.delete (\y -> compare x y) tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap settle (f isMember)
  where
    isMember = member x s
    settle True = if isMember then s else insert x s
    settle False = if isMember then delete x s else s

-- Queries

member :: Ord a => a -> Set a -> Bool
member !x (Set#prim tree) = go tree
  where
    go Tip = False
    go (Bin _ y l r) = case compare x y of
      LT -> go l
      EQ -> True
      GT -> go r

notMember :: Ord a => a -> Set a -> Bool
notMember x s = not (member x s)

lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT !x (Set#prim tree) = Search.lastWhere (< x) tree

lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT !x (Set#prim tree) = Search.firstWhere (> x) tree

lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE !x (Set#prim tree) = Search.lastWhere (<= x) tree

lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE !x (Set#prim tree) = Search.firstWhere (>= x) tree

null :: Set a -> Bool
null (Set#prim tree) = Tree.isEmpty tree

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set#prim s) (Set#prim t) = Search.isSubset compare (\_ _ -> True) s t

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf s t = size s < size t && isSubsetOf s t

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set#prim s) (Set#prim t) = Search.disjoint compare s t

valid :: Ord a => Set a -> Bool
valid (Set#prim tree) = Search.isValid (<) tree

-- Combining

difference :: Ord a => Set a -> Set a -> Set a
difference (Set#prim s) (Set#prim t) = Set#prim (Search.difference compare (\_ _ -> Nothing) s t)

(\\) :: Ord a => Set a -> Set a -> Set a
(\\) = difference

intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set#prim s) (Set#prim t) = Set#prim (Search.intersection compare const s t)

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct !s !t = fromDistinctAscList [(x, y) | x <- toList s, y <- toList t]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set#prim s) (Set#prim t) =
  Set#prim (Tree.append (Tree.map Left s) (Tree.map Right t))

-- Parts

filter :: (a -> Bool) -> Set a -> Set a
filter keeps (Set#prim tree) = Set#prim (Tree.filter keeps tree)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition keeps (Set#prim tree) = case Tree.partition keeps tree of
  (kept, others) -> (Set#prim kept, Set#prim others)

takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone passes (Set#prim tree) = Set#prim (Search.takeWhile passes tree)

dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone passes (Set#prim tree) = Set#prim (Search.dropWhile passes tree)

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone passes s = let !front = takeWhileAntitone passes s in (front, drop (size front) s)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x s = case splitMember x s of (before, _, after) -> (before, after)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set#prim tree) = case Search.split (compare x) tree of
  Split before found after -> (Set#prim before, maybe False (const True) found, Set#prim after)

splitRoot :: Set a -> [Set a]
splitRoot (Set#prim tree) = [Set#prim piece | piece <- Tree.pieces tree]

-- Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex !x (Set#prim tree) = Search.position (compare x) tree

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = maybe (error "Set.findIndex: element is not in the set") id (lookupIndex x s)

elemAt :: Int -> Set a -> a
elemAt i (Set#prim tree)
  | Tree.hasPosition i tree = Tree.at i tree
  | otherwise = error "Set.elemAt: index out of range"

deleteAt :: Int -> Set a -> Set a
deleteAt i (Set#prim tree)
  | Tree.hasPosition i tree = Set#prim (Tree.updateAt (const Nothing) i tree)
  | otherwise = error "Set.deleteAt: index out of range"

take :: Int -> Set a -> Set a
take n (Set#prim tree) = Set#prim (Tree.take n tree)

drop :: Int -> Set a -> Set a
drop n (Set#prim tree) = Set#prim (Tree.drop n tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt !n !s = (take n s, drop n s)

-- Maps and folds

map :: Ord b => (a -> b) -> Set a -> Set b
map f s = fromList (foldr (\x rest -> f x : rest) [] s)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set#prim tree) = Set#prim (Tree.map f tree)

foldr :: (a -> b -> b) -> b -> Set a -> b
foldr f z (Set#prim tree) = Tree.foldr f z tree

foldl :: (a -> b -> a) -> a -> Set b -> a
foldl f z (Set#prim tree) = Tree.foldl f z tree

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' f z (Set#prim tree) = Tree.foldr' f z tree

foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl' f z (Set#prim tree) = Tree.foldl' f z tree

fold :: (a -> b -> b) -> b -> Set a -> b
fold = foldr

elems :: Set a -> [a]
elems = toList

toAscList :: Set a -> [a]
toAscList = toList

toDescList :: Set a -> [a]
toDescList (Set#prim tree) = Tree.toReversedList tree

-- The least and the greatest element

lookupMin :: Set a -> Maybe a
lookupMin (Set#prim tree) = Tree.lookupFirst tree

lookupMax :: Set a -> Maybe a
lookupMax (Set#prim tree) = Tree.lookupLast tree

deleteMin :: Set a -> Set a
deleteMin (Set#prim tree) = Set#prim (Tree.dropFirst tree)

deleteMax :: Set a -> Set a
deleteMax (Set#prim tree) = Set#prim (Tree.dropLast tree)

minView :: Set a -> Maybe (a, Set a)
minView s = case lookupMin s of
  Nothing -> Nothing
  Just x -> Just (x, deleteMin s)

maxView :: Set a -> Maybe (a, Set a)
maxView s = case lookupMax s of
  Nothing -> Nothing
  Just x -> Just (x, deleteMax s)

deleteFindMin :: Set a -> (a, Set a)
deleteFindMin s = maybe (error message, empty) id (minView s)
  where
    message = "Set.deleteFindMin: can not return the minimal element of an empty set"

deleteFindMax :: Set a -> (a, Set a)
deleteFindMax s = maybe (error message, empty) id (maxView s)
  where
    message = "Set.deleteFindMax: can not return the maximal element of an empty set"
