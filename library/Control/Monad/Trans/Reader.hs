-- The reader transformer, which hands one environment to every action.
module Control.Monad.Trans.Reader
  ( Reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , reader, ask, asks, local, liftCallCC, liftCatch
  ) where

import Base (Alternative (..), MonadFix (..), MonadPlus (..))
import Control.Monad.Internal (CallCC, Catch, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f action = ReaderT (\r -> fmap f (runReaderT action r))

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  first <*> second = ReaderT (\r -> runReaderT first r <*> runReaderT second r)
  first *> second = ReaderT (\r -> runReaderT first r *> runReaderT second r)
  first <* second = ReaderT (\r -> runReaderT first r <* runReaderT second r)
  liftA2 f first second = ReaderT (\r -> liftA2 f (runReaderT first r) (runReaderT second r))

instance Monad m => Monad (ReaderT r m) where
  action >>= rest = ReaderT (\r -> runReaderT action r >>= \x -> runReaderT (rest x) r)
  (>>) = (*>)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus first second = ReaderT (\r -> runReaderT first r `mplus` runReaderT second r)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\x -> runReaderT (f x) r))

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance Monad m => Class.MonadReader r (ReaderT r m) where
  ask = ask
  local = local
  reader = reader

-- Running

runReader :: Reader r a -> r -> a
runReader action r = runIdentity (runReaderT action r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\r -> f (runReaderT action r))

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f action = ReaderT (\r -> runReaderT action (f r))

-- Operations

reader :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))

ask :: Monad m => ReaderT r m r
ask = ReaderT return

asks :: Monad m => (r -> a) -> ReaderT r m a
asks = reader

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

-- What the inner monad can do

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

instance Class.MonadState s m => Class.MonadState s (ReaderT r m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance Class.MonadWriter w m => Class.MonadWriter w (ReaderT r m) where
  writer result = lift (Class.writer result)
  tell w = lift (Class.tell w)
  listen action = mapReaderT Class.listen action
  pass action = mapReaderT Class.pass action

instance Class.MonadError e m => Class.MonadError e (ReaderT r m) where
  throwError e = lift (Class.throwError e)
  catchError action handler = liftCatch Class.catchError action handler

instance Class.MonadCont m => Class.MonadCont (ReaderT r m) where
  callCC body = liftCallCC Class.callCC body

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body =
  ReaderT (\r -> callCC (\jump -> runReaderT (body (\x -> ReaderT (\_ -> jump x))) r))

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler =
  ReaderT (\r -> runReaderT action r `catch` \e -> runReaderT (handler e) r)
