-- Computations that use references and arrays inside, and are pure from outside.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Base

runST :: (forall s. ST s a) -> a
runST action = case action of ST#prim m -> case m () of Done x -> x

stToIO :: ST RealWorld a -> IO a
stToIO (ST#prim m) = IO#prim m
