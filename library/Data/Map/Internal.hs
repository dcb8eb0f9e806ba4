-- The type of maps, with its instances, and the workers that Data.Map.Lazy and Data.Map.Strict
-- share.
--
-- A map is a balanced tree of entries, each a pair whose key is evaluated. The tree forces every
-- entry that it stores. So a worker is lazy or strict in the values according to how the entries
-- that it is given are made: by `lazyEntry` or by `strictEntry`.
module Data.Map.Internal
  ( Map (..), MakeEntry, lazyEntry, strictEntry, byKey, probe
  , empty, size, toList, elems, union, unions
  , insertEntry, fromEntries, fromRuns, adjustEntry, unionEntries, intersectEntries
  , mapEntries, traverseEntries
  ) where

import Base (Marking (..), Read (..), Semigroup (..), Show (..))
import qualified Base
import Control.DeepSeq.Internal (NFData (..))
import Data.Internal.Balanced (Tree (..))
import qualified Data.Internal.Balanced as Tree
import Data.Internal.Search (Probe)
import qualified Data.Internal.Search as Search
import Data.Internal.Text

newtype Map k a = Map#prim (Tree (k, a))

instance (Eq k, Eq a) => Eq (Map k a) where
  m == n = size m == size n && toList m == toList n

instance (Ord k, Ord a) => Ord (Map k a) where
  compare m n = compare (toList m) (toList n)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec context m = showsMarking Unmarked context m
  showsMarking marking context m = showsAsList marking context (toList m)
  surveyShow m = surveyShow (toList m)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readAsList fromEntries

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = Base.stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = empty
  mconcat = unions

instance Functor (Map k) where
  fmap f m = mapEntries (\(!k, x) -> (k, f x)) m

instance Foldable (Map k) where
  foldMap f (Map#prim tree) = Tree.foldMap (\(_, x) -> f x) tree
  foldr f z (Map#prim tree) = Tree.foldr (\(_, x) rest -> f x rest) z tree
  foldl f z (Map#prim tree) = Tree.foldl (\before (_, x) -> f before x) z tree
  foldr' f z (Map#prim tree) = Tree.foldr' (\(_, x) rest -> f x rest) z tree
  foldl' f z (Map#prim tree) = Tree.foldl' (\before (_, x) -> f before x) z tree
  toList = elems
  length = size
  null (Map#prim tree) = Tree.isEmpty tree
  elem !x m = x `elem` elems m
  minimum m
    | null m = error "Data.Foldable.minimum (for Data.Map): empty map"
    | otherwise = minimum (elems m)
  maximum m
    | null m = error "Data.Foldable.maximum (for Data.Map): empty map"
    | otherwise = maximum (elems m)
  sum m = foldl' (+) 0 m
  product m = foldl' (*) 1 m

instance Traversable (Map k) where
  traverse f m = traverseEntries lazyEntry (\_ x -> f x) m

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf m = rnf (toList m)

-- Entries

type MakeEntry k a = k -> a -> (k, a)

lazyEntry :: k -> a -> (k, a)
lazyEntry !k x = (k, x)

strictEntry :: k -> a -> (k, a)
strictEntry !k !x = (k, x)

byKey :: Ord k => (k, a) -> (k, b) -> Ordering
byKey (k, _) (k', _) = compare k k'

probe :: Ord k => k -> Probe (k, a)
probe key (k, _) = compare key k

-- What the instances need

empty :: Map k a
empty = Map#prim Tip

size :: Map k a -> Int
size (Map#prim tree) = Tree.size tree

toList :: Map k a -> [(k, a)]
toList (Map#prim tree) = Tree.toList tree

elems :: Map k a -> [a]
elems (Map#prim tree) = go tree []
  where
    go Tip rest = rest
    go (Bin _ (_, x) l r) rest = go l (x : go r rest)

union :: Ord k => Map k a -> Map k a -> Map k a
union m n = unionEntries const m n

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions maps = foldl' union empty maps

-- Workers

-- `fresh` goes in if the key is new, and otherwise `replace` changes its entry.
insertEntry :: Ord k => k -> (k, a) -> ((k, a) -> (k, a)) -> Map k a -> Map k a
insertEntry !key fresh replace (Map#prim tree) =
  Map#prim (Search.insert (\(k, _) -> compare key k) fresh replace tree)

-- Of the entries with one key, the last stays.
fromEntries :: Ord k => [(k, a)] -> Map k a
fromEntries [(k, x)] = Map#prim (Tree.leaf (lazyEntry k x))
fromEntries entries = Map#prim (Search.fromList (\(!k, _) (!k', _) -> k < k') add entries)
  where
    add tree e@(k, _) = case insertEntry k e (\_ -> e) (Map#prim tree) of Map#prim larger -> larger

-- The list with each run of equal keys combined into one entry.
fromRuns :: Eq k => MakeEntry k a -> (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
fromRuns entry f entries =
  Search.combineRuns (\(k, _) (k', _) -> k == k') (\(k, x) (_, y) -> entry k (f k x y)) entries

adjustEntry :: Ord k => ((k, a) -> (k, a)) -> k -> Map k a -> Map k a
adjustEntry f !key (Map#prim tree) = Map#prim (Search.adjust (\(k, _) -> compare key k) f tree)

unionEntries :: Ord k => ((k, a) -> (k, a) -> (k, a)) -> Map k a -> Map k a -> Map k a
unionEntries f (Map#prim m) (Map#prim n) = Map#prim (Search.union byKey f m n)

intersectEntries :: Ord k => ((k, a) -> (k, b) -> (k, c)) -> Map k a -> Map k b -> Map k c
intersectEntries f (Map#prim m) (Map#prim n) = Map#prim (Search.intersection byKey f m n)

mapEntries :: ((k, a) -> (k', b)) -> Map k a -> Map k' b
mapEntries f (Map#prim tree) = Map#prim (Tree.map f tree)

traverseEntries :: Applicative t => MakeEntry k b -> (k -> a -> t b) -> Map k a -> t (Map k b)
traverseEntries entry f (Map#prim tree) =
  fmap Map#prim (Tree.traverse (\(k, x) -> fmap (entry k) (f k x)) tree)
