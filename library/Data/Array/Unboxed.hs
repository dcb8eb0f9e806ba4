-- Immutable arrays that evaluate all their elements when they are made.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Data.Array.Internal.Immutable (UArray)
