-- The class of mutable arrays, with its four types: boxed and unboxed, in ST and in IO.
module Data.Array.Internal.Mutable where

import Base
import Data.Array.Internal.Immutable
import Data.Array.Internal.Table
import Data.Int
import Data.Word

newtype STArray s i e = STArray#prim (Table i)

newtype STUArray s i e = STUArray#prim (Table i)

newtype IOArray i e = IOArray#prim (Table i)

newtype IOUArray i e = IOUArray#prim (Table i)

-- The monad of an array is IO or ST, and an action of either is such a function.
action :: (() -> Done a) -> m a
action = identity#prim

-- Evaluates a term that has an effect, each time that the action runs.
perform :: (() -> a) -> m a
perform effect = action (\_ -> let !result = effect () in Done result)

-- Programs see only the first three as methods. The defaults for reading and writing are those of
-- unboxed arrays.
class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getBounds arr = perform (\_ -> case table arr of Array limits _ _ -> limits)

  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits x = create (\how -> newTable limits (toSlot how x))

  newArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = create (\how -> blankMutable how limits)

  readArray :: Ix i => a i e -> i -> m e
  readArray arr i = action $ \_ -> case table arr of
    Array limits _ first -> let !x = read#prim (at#prim first (index limits i)) in Done x

  writeArray :: Ix i => a i e -> i -> e -> m ()
  writeArray arr i x = action $ \_ -> case table arr of
    Array limits _ first -> write#prim (at#prim first (index limits i)) x `seq` Done ()

  -- The argument only tells the type, and is never evaluated.
  getStorage :: a i e -> m (Storage e)

readBoxed :: Ix i => a i e -> i -> m e
readBoxed arr i = action $ \_ -> case table arr of
  Array limits _ first -> read#prim (at#prim first (index limits i))

writeBoxed :: Ix i => a i e -> i -> e -> m ()
writeBoxed arr i x = action $ \_ -> case table arr of
  Array limits _ first -> write#prim (at#prim first (index limits i)) (Done x) `seq` Done ()

-- Makes an array from a new table, which depends on how the array stores its elements.
create :: forall a e m i. MArray a e m => (Storage e -> Table i) -> m (a i e)
create make = getStorage (undefined :: a i e) >>= \how -> perform (\_ -> fromTable (make how))

blankMutable :: Ix i => Storage e -> (i, i) -> Table i
blankMutable how limits = newTable limits (blankSlot how "MArray: undefined array element")

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = create (\how -> fillTable how (blankMutable how limits) elements)

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems arr = do
  how <- getStorage arr
  frozen <- perform (\_ -> copyTable (table arr))
  return (tableElements how frozen)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs arr = liftA2 (\limits -> zip (range limits)) (getBounds arr) (getElems arr)

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f arr = do
  from <- getStorage arr
  create (\to -> mapTable (toSlot to . f . fromSlot from) (table arr))

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f arr = mapM (readArray arr . f) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze arr = do
  from <- getStorage arr
  perform (\_ -> build (\to -> convertTable from to (table arr)))

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw arr = create (\to -> convertTable (storage arr) to (table arr))

-- Two mutable arrays are equal if they are the same one.
isSameArray :: a i e -> a i e -> Bool
isSameArray a b = case (table a, table b) of (Array _ _ x, Array _ _ y) -> eq#prim x y

instance Eq (STArray s i e) where
  (==) = isSameArray

instance Eq (STUArray s i e) where
  (==) = isSameArray

instance Eq (IOArray i e) where
  (==) = isSameArray

instance Eq (IOUArray i e) where
  (==) = isSameArray

instance MArray (STArray s) e (ST s) where
  readArray = readBoxed
  writeArray = writeBoxed
  getStorage _ = return Boxed

instance MArray IOArray e IO where
  readArray = readBoxed
  writeArray = writeBoxed
  getStorage _ = return Boxed

instance MArray (STUArray s) Bool (ST s) where
  getStorage _ = return (Unboxed False)

instance MArray (STUArray s) Char (ST s) where
  getStorage _ = return (Unboxed '\0')

instance MArray (STUArray s) Int (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Int8 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Int16 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Int32 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Int64 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Word (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Word8 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Word16 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Word32 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Word64 (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Float (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray (STUArray s) Double (ST s) where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Bool IO where
  getStorage _ = return (Unboxed False)

instance MArray IOUArray Char IO where
  getStorage _ = return (Unboxed '\0')

instance MArray IOUArray Int IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Int8 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Int16 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Int32 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Int64 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Word IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Word8 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Word16 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Word32 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Word64 IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Float IO where
  getStorage _ = return (Unboxed 0)

instance MArray IOUArray Double IO where
  getStorage _ = return (Unboxed 0)
