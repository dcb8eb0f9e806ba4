-- Trees whose nodes have any number of children. They are lazy, and so may be endless.
module Data.Tree
  ( Tree (..), Forest, foldTree, flatten, levels, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Base (Foldable (..), MonadFix (..), fix)
import Control.DeepSeq.Internal (NFData (..))

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Show, Read, Functor, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x children >>= f = case f x of
    Node y others -> Node y (others ++ map (>>= f) children)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x children -> Node x [mfix (\y -> subForest (f y) !! i) | (i, _) <- zip [0 ..] children]

instance Foldable Tree where
  foldMap f (Node x children) = f x `mappend` foldMap (foldMap f) children
  foldr f z tree = foldr f z (flatten tree)
  toList = flatten
  null _ = False

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

-- Taking apart

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f tree = go tree
  where
    go (Node x children) = f x (map go children)

flatten :: Tree a -> [a]
flatten tree = go tree []
  where
    go (Node x children) rest = x : foldr go rest children

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

drawTree :: Tree String -> String
drawTree tree = unlines (draw tree)
  where
    draw (Node label children) = lines label ++ branches children
    branches [] = []
    branches [child] = "|" : zipWith (++) ("`- " : repeat "   ") (draw child)
    branches (child : rest) =
      "|" : zipWith (++) ("+- " : repeat "|  ") (draw child) ++ branches rest

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)

-- Growing from seeds

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f seeds = map (unfoldTree f) seeds

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = do
  (x, seeds) <- f seed
  children <- unfoldForestM f seeds
  return (Node x children)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM f seeds = mapM (unfoldTreeM f) seeds

-- These two perform their actions breadth first.
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF f seed = fmap head (unfoldForestM_BF f [seed])

unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = do
  level <- mapM f seeds
  below <- unfoldForestM_BF f (concatMap snd level)
  return (adopt level below)
  where
    adopt [] _ = []
    adopt ((x, own) : rest) trees = case splitAt (length own) trees of
      (children, others) -> Node x children : adopt rest others
