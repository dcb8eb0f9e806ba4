-- The type of sets, with its instances and the functions that those need. Data.Map imports this
-- much of Data.Set.
module Data.Set.Internal
  (Set (..), empty, insert, union, unions, fromList, toList, size, findMin, findMax) where

import Base (Marking (..), Read (..), Semigroup (..), Show (..))
import qualified Base
import Control.DeepSeq.Internal (NFData (..))
import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import qualified Data.Internal.Search as Search
import Data.Internal.Text

newtype Set a = Set#prim (Tree a)

instance Eq a => Eq (Set a) where
  s == t = size s == size t && toList s == toList t

instance Ord a => Ord (Set a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Set a) where
  showsPrec context s = showsMarking Unmarked context s
  showsMarking marking context s = showsAsList marking context (toList s)
  surveyShow s = surveyShow (toList s)

instance (Read a, Ord a) => Read (Set a) where
  readPrec = readAsList fromList

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = Base.stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat = unions

instance Foldable Set where
  foldMap f (Set#prim tree) = Tree.foldMap f tree
  foldr f z (Set#prim tree) = Tree.foldr f z tree
  foldl f z (Set#prim tree) = Tree.foldl f z tree
  foldr' f z (Set#prim tree) = Tree.foldr' f z tree
  foldl' f z (Set#prim tree) = Tree.foldl' f z tree
  toList = toList
  length = size
  null (Set#prim tree) = Tree.isEmpty tree
  elem !x s = x `elem` toList s
  minimum = findMin
  maximum = findMax
  sum s = foldl' (+) 0 s
  product s = foldl' (*) 1 s

instance NFData a => NFData (Set a) where
  rnf s = rnf (toList s)

empty :: Set a
empty = Set#prim Tip

size :: Set a -> Int
size (Set#prim tree) = Tree.size tree

insert :: Ord a => a -> Set a -> Set a
insert !x (Set#prim tree) = Set#prim (Search.insert (\y -> compare x y) x (\_ -> x) tree)

union :: Ord a => Set a -> Set a -> Set a
union (Set#prim s) (Set#prim t) = Set#prim (Search.union compare const s t)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = foldl' union empty sets

fromList :: Ord a => [a] -> Set a
fromList xs = Set#prim (Search.fromList (<) add xs)
  where
    add tree x = case insert x (Set#prim tree) of Set#prim larger -> larger

toList :: Set a -> [a]
toList (Set#prim tree) = Tree.toList tree

findMin :: Set a -> a
findMin (Set#prim tree) = Tree.firstOr (error "Set.findMin: empty set has no minimal element") tree

findMax :: Set a -> a
findMax (Set#prim tree) = Tree.lastOr (error "Set.findMax: empty set has no maximal element") tree
