-- `mdo` ties only the statements that depend on each other, and `rec` ties all of its own.
{-# LANGUAGE RecursiveDo #-}
import Control.Monad.Fix
import Data.IORef

data Node = Node Int (IORef Node)

-- A monad that records where each knot begins and ends.
newtype Logged a = Logged ([String], a) deriving Show

instance Functor Logged where fmap f (Logged p) = Logged (fmap f p)
instance Applicative Logged where
  pure x = Logged ([], x)
  Logged f <*> Logged x = Logged (f <*> x)
instance Monad Logged where Logged p >>= f = Logged (p >>= \x -> let Logged q = f x in q)
instance MonadFix Logged where
  mfix f = let Logged (w, x) = f x in Logged ("(" : w ++ [")"], x)

say s x = Logged ([s], x)

segments = mdo
  a <- say "a" 1
  b <- say "b" (a : take 2 d)
  say "c" ()
  d <- say "d" (2 : b)
  e <- say "e" (length b)
  f <- say "f" (e : take 1 f)
  let g = 0 : take 1 h
  h <- say "h" (1 : g)
  let ones = 1 : ones
  say "end" (b, d, f, h, take 1 ones)

overlapping = mdo
  a <- say "a" (1 : take 1 c)
  b <- say "b" (2 : take 1 d)
  c <- say "c" [3]
  d <- say "d" [4]
  pure (a, b)

whole x = do
  rec a <- say "a" 1
      x <- say "x" (a : take 2 x)
      say "b" ()
  x <- say "again" (0 : x)
  rec { say "alone" () }
  pure x

nested = mdo
  a <- say "a" (1 : take 1 c)
  rec b <- say "b" (2 : take 1 c)
      c <- say "c" (3 : b)
  let same y = y
  pure (same a, same 'x')

main = do
  print segments
  print overlapping
  print (whole "hidden")
  print nested
  print (take 3 <$> mdo { xs <- Just (1 : map negate xs); return xs })
  print (mdo { (n, ns) <- [(1, [n]), (2, [n, n])]; Just m <- [Nothing, Just n]; return (m : ns) })
  rec one <- newIORef (Node 1 two)
      two <- newIORef (Node 2 one)
  Node _ link <- readIORef one
  Node value _ <- readIORef link
  print value
