-- The actions IO and ST.
--
-- An action is a function that does its work when it is applied to (), so it can be run any number
-- of times. Its result comes in a Done, which tells that the work is over without evaluating the
-- result itself.
module Base.IO where

data Done a = Done a

newtype IO a = IO#prim (() -> Done a)

newtype ST s a = ST#prim (() -> Done a)

data RealWorld

instance Functor IO where
  fmap f (IO#prim m) = IO#prim (\_ -> case m () of Done x -> Done (f x))
  x <$ IO#prim m = IO#prim (\_ -> m () `seq` Done x)

instance Applicative IO where
  pure x = IO#prim (\_ -> Done x)
  IO#prim m <*> IO#prim n = IO#prim (\_ -> case m () of Done f -> case n () of Done x -> Done (f x))
  liftA2 f (IO#prim m) (IO#prim n) =
    IO#prim (\_ -> case m () of Done x -> case n () of Done y -> Done (f x y))
  IO#prim m *> IO#prim n = IO#prim (\_ -> m () `seq` n ())

instance Monad IO where
  IO#prim m >>= f = IO#prim (\_ -> case m () of Done x -> case f x of IO#prim n -> n ())
  IO#prim m >> IO#prim n = IO#prim (\_ -> m () `seq` n ())
  return x = IO#prim (\_ -> Done x)

instance MonadFail IO where
  fail message = ioError (userError message)

instance MonadFix IO where
  mfix = fixIO

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = m `catch` \(IOError {}) -> n

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Functor (ST s) where
  fmap f (ST#prim m) = ST#prim (\_ -> case m () of Done x -> Done (f x))
  x <$ ST#prim m = ST#prim (\_ -> m () `seq` Done x)

instance Applicative (ST s) where
  pure x = ST#prim (\_ -> Done x)
  ST#prim m <*> ST#prim n = ST#prim (\_ -> case m () of Done f -> case n () of Done x -> Done (f x))
  liftA2 f (ST#prim m) (ST#prim n) =
    ST#prim (\_ -> case m () of Done x -> case n () of Done y -> Done (f x y))
  ST#prim m *> ST#prim n = ST#prim (\_ -> m () `seq` n ())

instance Monad (ST s) where
  ST#prim m >>= f = ST#prim (\_ -> case m () of Done x -> case f x of ST#prim n -> n ())
  ST#prim m >> ST#prim n = ST#prim (\_ -> m () `seq` n ())
  return x = ST#prim (\_ -> Done x)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST

instance Semigroup a => Semigroup (ST s a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ = showString "<<ST action>>"

fixIO :: (a -> IO a) -> IO a
fixIO f = IO#prim run
  where
    run _ = let done = case f (case done of Done x -> x) of IO#prim m -> m () in done

fixST :: (a -> ST s a) -> ST s a
fixST f = ST#prim run
  where
    run _ = let done = case f (case done of Done x -> x) of ST#prim m -> m () in done

unsafePerformIO :: IO a -> a
unsafePerformIO (IO#prim m) = case m () of Done x -> x

-- Puts an action off until its result is needed.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO#prim m) = IO#prim (\_ -> Done (case m () of Done x -> x))
