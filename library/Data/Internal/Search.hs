-- Balanced trees whose elements are in ascending order: what sets and maps have in common.
--
-- A set compares whole elements and a map only their keys, so these functions are told how to
-- compare. A probe says whether what is sought lies before an element (LT), at it, or after it.
module Data.Internal.Search
  ( Probe, position, firstWhere, lastWhere, insert, adjust, delete, alter
  , Split (..), split, takeWhile, dropWhile
  , union, merge, intersection, difference, isSubset, disjoint
  , fromList, combineRuns, isValid
  ) where

import Data.Internal.Balanced
  (Tree (..), append, balance, balanceLeft, balanceRight, leaf, link, linkMaybe, size, strictBin)
import qualified Data.Internal.Balanced as Tree
import Prelude hiding (dropWhile, takeWhile)

type Probe e = e -> Ordering

-- One element

position :: Probe e -> Tree e -> Maybe Int
position probe tree = go 0 tree
  where
    go !_ Tip = Nothing
    go before (Bin _ e l r) = case probe e of
      LT -> go before l
      EQ -> Just $! before + size l
      GT -> go (before + size l + 1) r

-- The first element that passes a test, which all the later ones pass too.
firstWhere :: (e -> Bool) -> Tree e -> Maybe e
firstWhere passes tree = go Nothing tree
  where
    go best Tip = best
    go best (Bin _ e l r) = if passes e then go (Just e) l else go best r

-- The last element that passes a test, which all the earlier ones pass too.
lastWhere :: (e -> Bool) -> Tree e -> Maybe e
lastWhere passes tree = go Nothing tree
  where
    go best Tip = best
    go best (Bin _ e l r) = if passes e then go (Just e) r else go best l

-- A tree after an insertion. One that has not grown needs no balancing.
data Insertion e = Replaced (Tree e) | Grown (Tree e)

-- `fresh` goes in if the probe finds nothing, and `replace` changes what it finds.
--
-- A node that had n elements, and whose grown side has m, has n - m on the other side. So it is
-- still in balance if 4 m <= 3 n, and that test does not look at the other side.
insert :: Probe e -> e -> (e -> e) -> Tree e -> Tree e
insert probe fresh replace tree = case go tree of
  Replaced new -> new
  Grown new -> new
  where
    go Tip = fresh `seq` Grown (Bin 1 fresh Tip Tip)
    go (Bin n e l r) = case probe e of
      LT -> r `seq` case go l of
        Replaced new -> n `seq` Replaced (Bin n e new r)
        Grown new@(Bin m _ _ _)
          | 4 * m <= 3 * n -> let !total = n + 1 in Grown (Bin total e new r)
          | otherwise -> Grown (balanceLeft e new r)
      EQ -> let !new = strictBin n (replace e) l r in Replaced new
      GT -> l `seq` case go r of
        Replaced new -> n `seq` Replaced (Bin n e l new)
        Grown new@(Bin m _ _ _)
          | 4 * m <= 3 * n -> let !total = n + 1 in Grown (Bin total e l new)
          | otherwise -> Grown (balanceRight e l new)

adjust :: Probe e -> (e -> e) -> Tree e -> Tree e
adjust probe f tree = go tree
  where
    go Tip = Tip
    go (Bin n e l r) = case probe e of
      LT -> strictBin n e (go l) r
      EQ -> strictBin n (f e) l r
      GT -> strictBin n e l (go r)

delete :: Probe e -> Tree e -> Tree e
delete probe tree = go tree
  where
    go Tip = Tip
    go (Bin _ e l r) = case probe e of
      LT -> balanceRight e (go l) r
      EQ -> append l r
      GT -> balanceLeft e l (go r)

-- `absent` is what goes in if the probe finds nothing, and `present` replaces what it finds.
alter :: Probe e -> Maybe e -> (e -> Maybe e) -> Tree e -> Tree e
alter probe absent present tree = go tree
  where
    go Tip = maybe Tip leaf absent
    go (Bin _ e l r) = case probe e of
      LT -> balance e (go l) r
      EQ -> linkMaybe (present e) l r
      GT -> balance e l (go r)

-- Splitting

-- What lies before, at and after a probe.
data Split e = Split !(Tree e) (Maybe e) !(Tree e)

split :: Probe e -> Tree e -> Split e
split probe tree = go tree
  where
    go Tip = Split Tip Nothing Tip
    go (Bin _ e l r) = case probe e of
      LT -> case go l of Split before found after -> Split before found (link e after r)
      EQ -> Split l (Just e) r
      GT -> case go r of Split before found after -> Split (link e l before) found after

-- The test must hold of the elements up to some point, and of none after it.
takeWhile :: (e -> Bool) -> Tree e -> Tree e
takeWhile _ Tip = Tip
takeWhile passes (Bin _ e l r) =
  if passes e then link e l (takeWhile passes r) else takeWhile passes l

dropWhile :: (e -> Bool) -> Tree e -> Tree e
dropWhile _ Tip = Tip
dropWhile passes (Bin _ e l r) =
  if passes e then dropWhile passes r else link e (dropWhile passes l) r

-- Two trees. The second is split at the root of the first, and the halves are taken in turn, which
-- for sizes m <= n takes time in m log (n / m + 1).

union :: (e -> e -> Ordering) -> (e -> e -> e) -> Tree e -> Tree e -> Tree e
union order combine first second = go first second
  where
    go Tip other = other
    go tree Tip = tree
    go (Bin _ e l r) other = case split (order e) other of
      Split before Nothing after -> link e (go l before) (go r after)
      Split before (Just e') after -> link (combine e e') (go l before) (go r after)

-- `both` combines two equal elements. `onlyFirst` and `onlySecond` get the parts of one tree that
-- the other lacks, and may change or drop their elements, but not add any.
merge ::
  (a -> b -> Ordering) -> (a -> b -> Maybe c) -> (Tree a -> Tree c) -> (Tree b -> Tree c) ->
  Tree a -> Tree b -> Tree c
merge order both onlyFirst onlySecond first second = go first second
  where
    go Tip other = onlySecond other
    go tree Tip = onlyFirst tree
    go (Bin _ e l r) other = case split (order e) other of
      Split before found after -> linkMaybe (root e found) (go l before) (go r after)
    root e (Just e') = both e e'
    root e Nothing = Tree.lookupFirst (onlyFirst (leaf e))

intersection :: (a -> b -> Ordering) -> (a -> b -> c) -> Tree a -> Tree b -> Tree c
intersection order combine first second =
  merge order (\e e' -> Just (combine e e')) (\_ -> Tip) (\_ -> Tip) first second

difference :: (a -> b -> Ordering) -> (a -> b -> Maybe a) -> Tree a -> Tree b -> Tree a
difference order combine first second = merge order combine id (\_ -> Tip) first second

-- Whether each element of the first tree has an equal in the second, with which it `agrees`.
isSubset :: (a -> b -> Ordering) -> (a -> b -> Bool) -> Tree a -> Tree b -> Bool
isSubset order agrees first second = size first <= size second && go first second
  where
    go Tip _ = True
    go (Bin _ e l r) other = case split (order e) other of
      Split _ Nothing _ -> False
      Split before (Just e') after -> agrees e e' && go l before && go r after

disjoint :: (a -> b -> Ordering) -> Tree a -> Tree b -> Bool
disjoint order first second = go first second
  where
    go Tip _ = True
    go _ Tip = True
    go (Bin _ e l r) other = case split (order e) other of
      Split before Nothing after -> go l before && go r after
      Split _ (Just _) _ -> False

-- Lists

-- As far as the list ascends it becomes a tree in linear time, and the rest is inserted.
fromList :: (e -> e -> Bool) -> (Tree e -> e -> Tree e) -> [e] -> Tree e
fromList _ _ [] = Tip
fromList precedes add (first : others) = go [] first others
  where
    go earlier e (next : rest) | precedes e next = go (e : earlier) next rest
    go earlier e rest = foldl' add (Tree.fromList (reverse (e : earlier))) rest

-- Each run of elements that are the `same` becomes one. `combine` takes the later element first.
combineRuns :: (e -> e -> Bool) -> (e -> e -> e) -> [e] -> [e]
combineRuns _ _ [] = []
combineRuns same combine (first : others) = go first others
  where
    go e [] = [e]
    go e (next : rest)
      | same next e = let !combined = combine next e in go combined rest
      | otherwise = e : go next rest

isValid :: (e -> e -> Bool) -> Tree e -> Bool
isValid precedes tree = Tree.isBalanced tree && and (zipWith precedes elements (drop 1 elements))
  where
    elements = Tree.toList tree
