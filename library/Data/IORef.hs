-- Mutable references in IO, which are those of ST under other types. There is one thread, so every
-- change is atomic.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Base
import Control.DeepSeq.Internal
import Data.STRef

newtype IORef a = IORef#prim (STRef RealWorld a)

instance Eq (IORef a) where
  (==) = eq#prim

instance NFData (IORef a) where
  rnf = rwhnf

inIO :: ST RealWorld a -> IO a
inIO = identity#prim

newIORef :: a -> IO (IORef a)
newIORef x = identity#prim (newSTRef x)

readIORef :: IORef a -> IO a
readIORef (IORef#prim ref) = inIO (readSTRef ref)

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef#prim ref) x = inIO (writeSTRef ref x)

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef (IORef#prim ref) f = inIO (modifySTRef ref f)

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' (IORef#prim ref) f = inIO (modifySTRef' ref f)

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

-- The pair is evaluated, but neither of its halves.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  pair <- fmap f (readIORef ref)
  writeIORef ref (fst pair)
  case pair of (_, result) -> return result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = do
  result <- atomicModifyIORef ref (\old -> case f old of pair@(!_, _) -> pair)
  return $! result
