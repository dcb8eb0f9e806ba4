-- The type of sequences, with its instances and the functions that those need.
--
-- A sequence is a balanced tree, so its length takes constant time, and its ends, an index, a split
-- and an append logarithmic time. `fromFunction` and `fmap` make their nodes only on demand.
module Data.Sequence.Internal
  ( Seq (..), Item (..), empty, singleton, fromList, fromFunction
  , (<|), (|>), (><), viewFront, viewBack, index, cycleTaking
  ) where

import Base
  ( Alternative ((<|>)), Foldable (..), Marking (..), MonadFix (..), MonadPlus, Read (..)
  , Semigroup (..), Show (..), fix )
import qualified Base
import Control.DeepSeq.Internal (NFData (..))
import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import Data.Internal.Text

infixr 5 ><, <|, :<|
infixl 5 |>, :|>

-- Every sequence is a `Seq`. The other constructors stand in for pattern synonyms. Where a program
-- builds with one, the resolver calls `empty`, `<|` or `|>` instead, and where it matches one, the
-- resolver matches the result of `viewFront` or `viewBack`.
data Seq a = Seq !(Tree (Item a)) | Empty | a :<| Seq a | Seq a :|> a

-- The tree forces what it stores, so each element lies in a cell of its own.
data Item a = Item a

instance Eq a => Eq (Seq a) where
  xs == ys = length xs == length ys && toList xs == toList ys

instance Ord a => Ord (Seq a) where
  compare xs ys = compare (toList xs) (toList ys)

instance Show a => Show (Seq a) where
  showsPrec context xs = showsMarking Unmarked context xs
  showsMarking marking context xs = showsAsList marking context (toList xs)
  surveyShow xs = surveyShow (toList xs)

instance Read a => Read (Seq a) where
  readPrec = readAsList fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes n xs = cycleTaking (fromIntegral n * length xs) xs

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f (Seq tree) = Seq (go tree)
    where
      go Tip = Tip
      go (Bin n (Item x) l r) = Bin n (Item (f x)) (go l) (go r)

instance Applicative Seq where
  pure = singleton
  fs <*> xs = fromFunction (length fs * n) (\i -> index fs (i `quot` n) (index xs (i `rem` n)))
    where
      n = length xs
  xs *> ys = stimes (length xs) ys

instance Monad Seq where
  xs >>= f = foldl' (\ys x -> ys >< f x) empty xs
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (length (f unknown)) (\i -> fix (\x -> index (f x) i))
    where
      unknown = error "mfix for Data.Sequence.Seq applied to strict function."

instance Foldable Seq where
  foldMap f (Seq tree) = Tree.foldMap (\(Item x) -> f x) tree
  foldr f z (Seq tree) = Tree.foldr (\(Item x) rest -> f x rest) z tree
  foldl f z (Seq tree) = Tree.foldl (\before (Item x) -> f before x) z tree
  foldr' f z (Seq tree) = Tree.foldr' (\(Item x) rest -> f x rest) z tree
  foldl' f z (Seq tree) = Tree.foldl' (\before (Item x) -> f before x) z tree
  foldr1 f xs = if null xs then error "foldr1: empty sequence" else foldr1 f (toList xs)
  foldl1 f xs = if null xs then error "foldl1: empty sequence" else foldl1 f (toList xs)
  toList (Seq tree) = go tree []
    where
      go Tip rest = rest
      go (Bin _ (Item x) l r) rest = go l (x : go r rest)
  length (Seq tree) = Tree.size tree
  null (Seq tree) = Tree.isEmpty tree
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

instance Traversable Seq where
  traverse f (Seq tree) = fmap Seq (Tree.traverse (\(Item x) -> fmap Item (f x)) tree)

instance NFData a => NFData (Seq a) where
  rnf xs = rnf (toList xs)

empty :: Seq a
empty = Seq Tip

singleton :: a -> Seq a
singleton x = Seq (Bin 1 (Item x) Tip Tip)

fromList :: [a] -> Seq a
fromList xs = Seq (Tree.fromList (map Item xs))

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = Seq (go 0 count)
  where
    go _ 0 = Tip
    go start n = Bin n (Item (f middle)) (go start half) (go (middle + 1) (n - half - 1))
      where
        !half = n `quot` 2
        !middle = start + half

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (Tree.cons (Item x) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (Tree.snoc tree (Item x))

(><) :: Seq a -> Seq a -> Seq a
Seq front >< Seq back = Seq (Tree.append front back)

viewFront :: Seq a -> Seq a
viewFront (Seq tree) = case tree of
  Tip -> Empty
  Bin _ root l _ -> case Tree.firstOr root l of Item x -> x :<| Seq (Tree.dropFirst tree)

viewBack :: Seq a -> Seq a
viewBack (Seq tree) = case tree of
  Tip -> Empty
  Bin _ root _ r -> case Tree.lastOr root r of Item x -> Seq (Tree.dropLast tree) :|> x

index :: Seq a -> Int -> a
index (Seq tree) i
  | Tree.hasPosition i tree = case Tree.at i tree of Item x -> x
  | otherwise = error ("index out of bounds in call to: Data.Sequence.index " ++ show i)

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n !xs
  | n <= 0 = empty
  | null xs = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = fromFunction n (\i -> index xs (i `rem` length xs))
