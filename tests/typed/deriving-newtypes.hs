{-# LANGUAGE DerivingStrategies, FlexibleContexts, FlexibleInstances, FunctionalDependencies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, DeriveTraversable, StandaloneDeriving #-}
-- A newtype takes any class from the type that it wraps.
import Control.DeepSeq
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Data.Bits
import Data.Ix

newtype Age = Age Int deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits)

newtype Metres = Metres Double
  deriving newtype (Eq, Ord, Show, Read, Num, Fractional, Floating, Real, RealFrac, NFData)

newtype Log = Log {entries :: [String]} deriving (Show, Semigroup, Monoid)

newtype Stack a = Stack [a] deriving (Show, Functor, Foldable, Traversable, Applicative, Monad)

newtype App a = App (ReaderT Int (StateT [Int] (ExceptT String IO)) a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState [Int])
  deriving (MonadError String)

newtype CounterT m a = CounterT (StateT Int m a)
  deriving (Functor, Applicative, Monad, MonadTrans)

deriving newtype instance Monad m => MonadState Int (CounterT m)

-- The methods' names are those that generated text might use, and their types hide the class's
-- parameter in synonyms, tuples, lists and functions.
type Twice a = (a, a)
type Step a = a -> Maybe (Twice a)

class Shape a where
  x1 :: a
  map :: (a -> a) -> Twice a -> [Twice a]
  (<+>) :: a -> Step a
  inner :: Show b => b -> (Step a -> a) -> String

instance Shape Int where
  x1 = 1
  map f (a, b) = [(f a, b), (a, f b)]
  a <+> b = if a < b then Just (a + b, a * b) else Nothing
  inner label use = show label ++ show (use (\n -> Just (n, n + 1)))

deriving newtype instance Shape Age

class Holds e c | c -> e where
  put' :: e -> c -> c

instance Holds a [a] where
  put' = (:)

newtype Names = Names [String] deriving stock Show deriving newtype (Holds String)

app :: App Int
app = do
  n <- asks (+ 1)
  modify (n :)
  local (* 2) ask >>= liftIO . print
  throwError "stop" `catchError` \e -> liftIO (putStrLn e)
  gets sum

main :: IO ()
main = do
  print (Age 3 * 4 - 1, Age 17 `divMod` 5, toInteger (Age 9), [Age 1, 3 .. 8], maxBound :: Age)
  print (range (Age 2, Age 4), index (Age 2, Age 4) 3, shiftL (Age 3) 2 .|. 1, read "Age 5" :: Age)
  print (sqrt (Metres 2), Just (Metres (-1)), properFraction (Metres 2.5) :: (Int, Metres))
  print (force (read "[1.5, 2]" :: [Metres]))
  print (mconcat [Log ["a"], mempty, Log ["b"]] <> Log ["c"])
  print (Stack [1, 2 :: Int] >>= \n -> Stack [n, -n], traverse Just (Stack "ab"))
  print (length (take 3 (entries (foldr (<>) mempty (repeat (Log ["again"]))))))
  let App action = app
  runExceptT (runStateT (runReaderT action 4) [10]) >>= print
  let CounterT counter = modify (+ 1) >> lift (putStrLn "lifted") >> get
  runStateT counter 41 >>= print
  print (Main.map (+ x1) (Age 1, Age 5), Age 2 <+> Age 3)
  putStrLn (inner 'k' (\step -> maybe 0 snd (step (Age 7))))
  print (put' "b" (Names ["a"]))
