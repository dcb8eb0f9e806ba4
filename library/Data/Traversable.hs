-- Containers that an action can visit, to fill another of the same shape with its results.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Base (forM)
import Data.Functor.Const
import Data.Functor.Identity
import Data.Traversable.Internal

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for container act = traverse act container

-- A container's instances of Functor and Foldable can be defined by these two.

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f container = runIdentity (traverse (Identity . f) container)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f container = getConst (traverse (Const . f) container)
