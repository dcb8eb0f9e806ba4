-- Immutable arrays that are lazy in their elements, so that one element may be defined by others.
-- The functions are those of Data.Array.IArray, at this one type.
module Data.Array
  ( Array, module Data.Ix
  , array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Array.Internal.Immutable (Array)
import qualified Data.Array.Internal.Immutable as Any
import qualified Data.Array.Internal.Table as Table
import Data.Ix

infixl 9 !, //

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array = Any.array

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray = Any.listArray

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray = Any.accumArray

(!) :: Ix i => Array i e -> i -> e
(!) = (Any.!)

bounds :: Array i e -> (i, i)
bounds arr = case Table.table arr of Table.Array limits _ _ -> limits

indices :: Ix i => Array i e -> [i]
indices = Any.indices

elems :: Array i e -> [e]
elems arr = Table.tableElements Table.Boxed (Table.table arr)

assocs :: Ix i => Array i e -> [(i, e)]
assocs = Any.assocs

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
(//) = (Any.//)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum = Any.accum

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap = Any.ixmap
