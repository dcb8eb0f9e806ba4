-- The functions that work on any type of mutable array.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix
  , newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  ) where

import Data.Array.Internal.Mutable
import Data.Ix
