-- Immutable arrays, with functions that work on any type of them.
module Data.Array.IArray
  ( IArray (bounds), Array, module Data.Ix
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Data.Array.Internal.Immutable
import Data.Ix
