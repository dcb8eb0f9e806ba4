-- Mutable arrays in ST. The array that a computation ends with becomes immutable without a copy,
-- since nothing can write to it afterwards.
module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Control.Monad.ST
import Data.Array.Internal.Immutable (Array, UArray)
import Data.Array.Internal.Mutable (STArray, STUArray)
import Data.Array.Internal.Table (fromTable, table)
import Data.Array.MArray

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray fill = fromTable (runST (fmap table fill))

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray fill = fromTable (runST (fmap table fill))
