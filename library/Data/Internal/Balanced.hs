-- Weight-balanced trees, after Adams: the one structure behind sets, maps and sequences. This
-- module knows elements only by their position; Data.Internal.Search adds their order.
--
-- Neither side of a node is more than three times as large as the other, unless the two have only
-- one element between them.
--
-- A strict field costs steps even when it is evaluated already, so the fields are lazy, and the
-- functions that build a node force what needs it. They also force the fields that they only copy,
-- as each copy would otherwise lengthen a chain of renamings.
module Data.Internal.Balanced
  ( Tree (..), size, isEmpty, isBalanced, pieces
  , leaf, strictBin, balanceLeft, balanceRight, balance, link, linkMaybe, append
  , cons, snoc, firstOr, lastOr, lookupFirst, lookupLast, dropFirst, dropLast
  , hasPosition, at, adjustAt, updateAt, insertAt, take, drop
  , fromList, toList, toReversedList, foldr, foldl, foldr', foldl', foldMap
  , map, mapMaybe, filter, partition, traverse, traverseMaybe
  ) where

import Prelude hiding (drop, filter, foldMap, foldl, foldl', foldr, map, take, traverse)

-- A node has its size, its element, and the elements before and after that.
data Tree e = Tip | Bin Int e (Tree e) (Tree e)

size :: Tree e -> Int
size Tip = 0
size (Bin n _ _ _) = n

isEmpty :: Tree e -> Bool
isEmpty Tip = True
isEmpty _ = False

isBalanced :: Tree e -> Bool
isBalanced Tip = True
isBalanced (Bin total _ l r) =
  total == m + n + 1 && (m + n <= 1 || m <= 3 * n && n <= 3 * m) && isBalanced l && isBalanced r
  where
    m = size l
    n = size r

-- The left side, the root and the right side.
pieces :: Tree e -> [Tree e]
pieces Tip = []
pieces (Bin _ e l r) = [l, leaf e, r]

-- Building nodes

leaf :: e -> Tree e
leaf !e = Bin 1 e Tip Tip

strictBin :: Int -> e -> Tree e -> Tree e -> Tree e
strictBin !n !e !l !r = Bin n e l r

-- A node whose sides are in balance.
node :: e -> Tree e -> Tree e -> Tree e
node !e l r = let !n = size l + size r + 1 in Bin n e l r

-- A node whose left side may be a little too large. The caller has forced the element.
balanceLeft :: e -> Tree e -> Tree e -> Tree e
balanceLeft e l r = case l of
  Tip -> node e l r
  Bin m _ _ _ -> case r of
    Tip -> if m > 1 then rotateRight e l r else Bin 2 e l Tip
    Bin n _ _ _ -> if m > 3 * n then rotateRight e l r else let !s = m + n + 1 in Bin s e l r

-- A node whose right side may be a little too large. The caller has forced the element.
balanceRight :: e -> Tree e -> Tree e -> Tree e
balanceRight e l r = case r of
  Tip -> node e l r
  Bin n _ _ _ -> case l of
    Tip -> if n > 1 then rotateLeft e l r else Bin 2 e Tip r
    Bin m _ _ _ -> if n > 3 * m then rotateLeft e l r else let !s = m + n + 1 in Bin s e l r

-- A node of which either side may be a little too large.
balance :: e -> Tree e -> Tree e -> Tree e
balance !e l r = if size l > size r then balanceLeft e l r else balanceRight e l r

rotateRight :: e -> Tree e -> Tree e -> Tree e
rotateRight e (Bin _ pivot outer inner) r = case inner of
  Bin n middle a b | n >= 2 * size outer -> node middle (node pivot outer a) (node e b r)
  _ -> node pivot outer (node e inner r)

rotateLeft :: e -> Tree e -> Tree e -> Tree e
rotateLeft e l (Bin _ pivot inner outer) = case inner of
  Bin n middle a b | n >= 2 * size outer -> node middle (node e l a) (node pivot b outer)
  _ -> node pivot (node e l inner) outer

-- An element between two trees of any sizes. It goes down the larger one until the two are alike.
link :: e -> Tree e -> Tree e -> Tree e
link e l r = case l of
  Tip -> cons e r
  Bin m !x ll lr -> case r of
    Tip -> snoc l e
    Bin n !y rl rr
      | n > 3 * m -> balanceLeft y (link e l rl) rr
      | m > 3 * n -> balanceRight x ll (link e lr r)
      | otherwise -> strictBin (m + n + 1) e l r

linkMaybe :: Maybe e -> Tree e -> Tree e -> Tree e
linkMaybe Nothing l r = append l r
linkMaybe (Just e) l r = link e l r

append :: Tree e -> Tree e -> Tree e
append Tip r = r
append l Tip = l
append l r@(Bin _ e rl _) = link (firstOr e rl) l (dropFirst r)

-- The ends

cons :: e -> Tree e -> Tree e
cons new tree = go tree
  where
    go Tip = leaf new
    go (Bin _ !e l r) = balanceLeft e (go l) r

snoc :: Tree e -> e -> Tree e
snoc tree new = go tree
  where
    go Tip = leaf new
    go (Bin _ !e l r) = balanceRight e l (go r)

firstOr :: e -> Tree e -> e
firstOr fallback Tip = fallback
firstOr _ (Bin _ e l _) = firstOr e l

lastOr :: e -> Tree e -> e
lastOr fallback Tip = fallback
lastOr _ (Bin _ e _ r) = lastOr e r

lookupFirst :: Tree e -> Maybe e
lookupFirst Tip = Nothing
lookupFirst (Bin _ e l _) = Just $! firstOr e l

lookupLast :: Tree e -> Maybe e
lookupLast Tip = Nothing
lookupLast (Bin _ e _ r) = Just $! lastOr e r

dropFirst :: Tree e -> Tree e
dropFirst Tip = Tip
dropFirst (Bin _ _ Tip r) = r
dropFirst (Bin _ !e l r) = balanceRight e (dropFirst l) r

dropLast :: Tree e -> Tree e
dropLast Tip = Tip
dropLast (Bin _ _ l Tip) = l
dropLast (Bin _ !e l r) = balanceLeft e l (dropLast r)

-- Positions, which count from 0

hasPosition :: Int -> Tree e -> Bool
hasPosition i tree = i < size tree && i >= 0

-- The tree must have the position, here and in `adjustAt` and `updateAt`.
at :: Int -> Tree e -> e
at i (Bin _ e l r) = case compare i m of
  LT -> at i l
  EQ -> e
  GT -> at (i - m - 1) r
  where
    m = size l

adjustAt :: (e -> e) -> Int -> Tree e -> Tree e
adjustAt f position tree = go position tree
  where
    go i (Bin n e l r) = case compare i m of
      LT -> strictBin n e (go i l) r
      EQ -> strictBin n (f e) l r
      GT -> strictBin n e l (go (i - m - 1) r)
      where
        m = size l

updateAt :: (e -> Maybe e) -> Int -> Tree e -> Tree e
updateAt f position tree = go position tree
  where
    go i (Bin _ !e l r) = case compare i m of
      LT -> balanceRight e (go i l) r
      EQ -> linkMaybe (f e) l r
      GT -> balanceLeft e l (go (i - m - 1) r)
      where
        m = size l

-- A position beyond an end stands for that end, here and in `take` and `drop`.
insertAt :: Int -> e -> Tree e -> Tree e
insertAt position new tree = go position tree
  where
    go !_ Tip = leaf new
    go i (Bin _ !e l r)
      | i <= size l = balanceLeft e (go i l) r
      | otherwise = balanceRight e l (go (i - size l - 1) r)

take :: Int -> Tree e -> Tree e
take !_ Tip = Tip
take i tree@(Bin n e l r)
  | i >= n = tree
  | i <= size l = take i l
  | otherwise = link e l (take (i - size l - 1) r)

drop :: Int -> Tree e -> Tree e
drop !_ Tip = Tip
drop i tree@(Bin _ e l r)
  | i <= 0 = tree
  | i <= size l = link e (drop i l) r
  | otherwise = drop (i - size l - 1) r

-- Lists and folds

fromList :: [e] -> Tree e
fromList elements = fst (build (length elements) elements)
  where
    -- The result is a tree of the first n elements, and the others.
    build :: Int -> [e] -> (Tree e, [e])
    build 0 es = (Tip, es)
    build 1 (!e : es) = (Bin 1 e Tip Tip, es)
    build n es = case build half es of
      (l, !e : after) -> case build (n - half - 1) after of
        (r, rest) -> (Bin n e l r, rest)
      where
        half = n `quot` 2

toList :: Tree e -> [e]
toList tree = go tree []
  where
    go Tip rest = rest
    go (Bin _ e l r) rest = go l (e : go r rest)

toReversedList :: Tree e -> [e]
toReversedList tree = foldl (\rest e -> e : rest) [] tree

foldr :: (e -> b -> b) -> b -> Tree e -> b
foldr f start tree = go tree start
  where
    go Tip z = z
    go (Bin _ e l r) z = go l (f e (go r z))

foldl :: (b -> e -> b) -> b -> Tree e -> b
foldl f start tree = go tree start
  where
    go Tip z = z
    go (Bin _ e l r) z = go r (f (go l z) e)

foldr' :: (e -> b -> b) -> b -> Tree e -> b
foldr' f !start tree = go tree start
  where
    go Tip z = z
    go (Bin _ e l r) z = let !after = go r z; !here = f e after in go l here

foldl' :: (b -> e -> b) -> b -> Tree e -> b
foldl' f !start tree = go tree start
  where
    go Tip z = z
    go (Bin _ e l r) z = let !before = go l z; !here = f before e in go r here

foldMap :: Monoid m => (e -> m) -> Tree e -> m
foldMap f tree = go tree
  where
    go Tip = mempty
    go (Bin 1 e _ _) = f e
    go (Bin _ e l r) = go l `mappend` (f e `mappend` go r)

-- Whole trees, with every new element forced

map :: (a -> b) -> Tree a -> Tree b
map f tree = go tree
  where
    go Tip = Tip
    go (Bin n e l r) = strictBin n (f e) (go l) (go r)

mapMaybe :: (a -> Maybe b) -> Tree a -> Tree b
mapMaybe f tree = go tree
  where
    go Tip = Tip
    go (Bin _ e l r) = linkMaybe (f e) (go l) (go r)

filter :: (e -> Bool) -> Tree e -> Tree e
filter keeps tree = go tree
  where
    go Tip = Tip
    go (Bin _ e l r) = if keeps e then link e (go l) (go r) else append (go l) (go r)

partition :: (e -> Bool) -> Tree e -> (Tree e, Tree e)
partition keeps tree = go tree
  where
    go Tip = (Tip, Tip)
    go (Bin _ e l r) = case go l of
      (keptL, otherL) -> case go r of
        (keptR, otherR)
          | keeps e -> both (link e keptL keptR) (append otherL otherR)
          | otherwise -> both (append keptL keptR) (link e otherL otherR)
    both !kept !other = (kept, other)

traverse :: Applicative f => (a -> f b) -> Tree a -> f (Tree b)
traverse f tree = go tree
  where
    go Tip = pure Tip
    go (Bin 1 e _ _) = fmap leaf (f e)
    go (Bin n e l r) = liftA2 (\l' e' r' -> strictBin n e' l' r') (go l) (f e) <*> go r

traverseMaybe :: Applicative f => (a -> f (Maybe b)) -> Tree a -> f (Tree b)
traverseMaybe f tree = go tree
  where
    go Tip = pure Tip
    go (Bin 1 e _ _) = fmap (maybe Tip leaf) (f e)
    go (Bin _ e l r) = liftA2 (\l' e' r' -> linkMaybe e' l' r') (go l) (f e) <*> go r
