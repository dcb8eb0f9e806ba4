-- Mutable references in ST.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Base
import Control.DeepSeq.Internal

-- A reference is the location of an array with one element, in the machine's store. That element is
-- a Done, which keeps the contents from being evaluated and is the very result of reading them.
data STRef s a

instance Eq (STRef s a) where
  (==) = eq#prim

instance NFData (STRef s a) where
  rnf = rwhnf

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST#prim (\_ -> let !ref = new#prim 1 (Done x) in Done ref)

readSTRef :: STRef s a -> ST s a
readSTRef ref = ST#prim (\_ -> read#prim ref)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef ref x = ST#prim (\_ -> write#prim ref (Done x) `seq` Done ())

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f =
  ST#prim (\_ -> case read#prim ref of Done x -> write#prim ref (Done (f x)) `seq` Done ())

modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' ref f = ST#prim $ \_ -> case read#prim ref of
  Done x -> let !y = f x in write#prim ref (Done y) `seq` Done ()
