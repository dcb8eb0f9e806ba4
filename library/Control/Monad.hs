-- Functions that combine and repeat actions.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_
  , replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

import Base
import Data.Foldable (foldlM, msum, sequenceA_)

infixr 1 >=>, <=<
infixl 4 <$!>

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) first next x = first x >>= next

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) next first x = first x >>= next

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

-- Choice

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p action = action >>= \x -> if p x then return x else mzero

-- Repetition

forever :: Applicative f => f a -> f b
forever action = let again = action *> again in again

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = go count
  where
    go n = if n <= 0 then pure [] else liftA2 (:) action (go (n - 1))

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = go count
  where
    go n = if n <= 0 then pure () else action *> go (n - 1)

-- List functions whose function argument is an action

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM p = go
  where
    go [] = pure []
    go (x : xs) = liftA2 (\keep kept -> if keep then x : kept else kept) (p x) (go xs)

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM act list = fmap unzip (traverse act list)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM act xs ys = sequenceA (zipWith act xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ act xs ys = sequenceA_ (zipWith act xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM = foldlM

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start container = foldlM step start container >> return ()

-- A plain function of the results of several actions

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = do
  a <- ma
  b <- mb
  return (f a b)

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = do
  a <- ma
  b <- mb
  c <- mc
  return (f a b c)

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = do
  a <- ma
  b <- mb
  c <- mc
  d <- md
  return (f a b c d)

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = do
  a <- ma
  b <- mb
  c <- mc
  d <- md
  e <- me
  return (f a b c d e)
