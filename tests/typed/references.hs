-- References and arrays, in ST and in IO.
import Control.Exception
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.IORef
import Data.STRef
import Data.Word
import System.IO.Unsafe

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  isPrime <- newArray (2, n) True
  forM_ (takeWhile (\p -> p * p <= n) [2 ..]) $ \p -> do
    stands <- readArray isPrime p
    when stands $ forM_ [p * p, p * p + p .. n] $ \multiple -> writeArray isPrime multiple False
  return isPrime

-- A lazy array that is defined by its own elements.
paths :: Array (Int, Int) Integer
paths = array box [(place, count place) | place <- range box]
  where
    box = ((0, 0), (12, 12))
    count (i, j) = if i == 0 || j == 0 then 1 else paths ! (i - 1, j) + paths ! (i, j - 1)

fibonacci :: Int -> Integer
fibonacci n = runST $ do
  pair <- newSTRef (0, 1)
  replicateM_ n (modifySTRef' pair (\(a, b) -> (b, a + b)))
  fst <$> readSTRef pair

data Ring = Ring Int (IORef Ring)

evaluations :: IORef Int
evaluations = unsafePerformIO (newIORef 0)

counted :: a -> a
counted x = unsafePerformIO (modifyIORef evaluations (+ 1) >> return x)

main :: IO ()
main = do
  print (length (filter id (elems (sieve 1000))), paths ! (12, 12), fibonacci 100)

  -- An action makes a new reference each time that it runs.
  [a, b] <- replicateM 2 (newIORef undefined)
  writeIORef a 'a' >> writeIORef b 'b'
  mapM readIORef [a, b] >>= print
  print (a == a, a == b)
  atomicModifyIORef a (\old -> (undefined, succ old)) >>= print
  try (atomicModifyIORef' b (\_ -> (error "strict", ()))) >>= either (\(ErrorCall e) -> print e) pure

  Ring _ next <- mfix (\ring -> Ring 5 <$> newIORef ring)
  readIORef next >>= \(Ring n _) -> print n

  -- A frozen array is a copy, and so is the list of an array's elements.
  bytes <- newListArray (1, 4) [253 ..255] :: IO (IOUArray Int Word8)
  before <- freeze bytes :: IO (UArray Int Word8)
  listed <- getElems bytes
  forM_ [1 .. 4] $ \i -> readArray bytes i >>= writeArray bytes i . (+ 2)
  getElems bytes >>= \after -> print (before, listed, after)

  let once = counted 3 :: Int
  print (once + once, length [counted 'x'])
  readIORef evaluations >>= print
  later <- unsafeInterleaveIO (readIORef b)
  writeIORef b 'c'
  print later
