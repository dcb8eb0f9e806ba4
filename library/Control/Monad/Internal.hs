-- The classes of the monad transformers, and their instances for the types of the Prelude.
--
-- They are all here so that each transformer can carry its own instances. A program then loads
-- only the transformers that it imports.
module Control.Monad.Internal where

import Base (IOException, catch)

class MonadTrans t where
  lift :: Monad m => m a -> t m a

class Monad m => MonadIO m where
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO action = action

-- State

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a

  get = state (\s -> (s, s))
  put s = state (\_ -> ((), s))
  state f = do
    s <- get
    let (x, next) = f s
    put next
    return x

gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \s -> return (f s)

modify :: MonadState s m => (s -> s) -> m ()
modify f = state (\s -> ((), f s))

modify' :: MonadState s m => (s -> s) -> m ()
modify' f = get >>= \s -> let !next = f s in put next

-- An environment

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a

  ask = reader id
  reader f = ask >>= \r -> return (f r)

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

instance MonadReader r ((->) r) where
  ask = id
  local f action = action . f
  reader f = f

-- Output

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

  writer ~(x, w) = tell w >> return x
  tell w = writer ((), w)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = listen action >>= \ ~(x, w) -> return (x, f w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f action = pass (action >>= \x -> return (x, f))

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, w) = (w, x)
  tell w = (w, ())
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)

-- Errors

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither result = either throwError return result

instance MonadError e (Either e) where
  throwError = Left
  catchError (Left e) handler = handler e
  catchError success _ = success

instance MonadError () Maybe where
  throwError () = Nothing
  catchError Nothing handler = handler ()
  catchError success _ = success

instance MonadError IOException IO where
  throwError = ioError
  catchError = catch

-- Continuations

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

-- The types of the operations that a transformer must lift one by one, because they take actions.

type CallCC m a b = ((a -> m b) -> m a) -> m a

type Catch e m a = m a -> (e -> m a) -> m a

type Listen w m a = m a -> m (a, w)

type Pass w m a = m (a, w -> w) -> m a
