-- The continuation transformer, in which an action is given the rest of the program as a function.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, ContT (..), evalContT, mapContT, withContT
  , callCC, reset, shift, resetT, shiftT, liftLocal
  ) where

import Control.Monad.Internal (MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Data.Functor.Identity

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f action = ContT (\k -> runContT action (\x -> k (f x)))

instance Applicative (ContT r m) where
  pure x = ContT (\k -> k x)
  first <*> second = ContT (\k -> runContT first (\f -> runContT second (\x -> k (f x))))
  (*>) = (>>)

instance Monad (ContT r m) where
  action >>= rest = ContT (\k -> runContT action (\x -> runContT (rest x) k))
  action >> rest = ContT (\k -> runContT action (\_ -> runContT rest k))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (\k -> action >>= k)

instance Class.MonadCont (ContT r m) where
  callCC = callCC

-- Running

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (\x -> runIdentity (k x))))

runCont :: Cont r a -> (a -> r) -> r
runCont action k = runIdentity (runContT action (\x -> Identity (k x)))

evalCont :: Cont r r -> r
evalCont action = runIdentity (evalContT action)

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f action = mapContT (fmap f) action

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (\k -> runCont action (f k))

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (\k -> f (runContT action k))

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (\k -> runContT action (f k))

-- Operations

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\k -> runContT (body (\x -> ContT (\_ -> k x))) k)

-- `shift` captures the continuation as far as the nearest `reset`.
reset :: Cont r r -> Cont r' r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (\k -> evalCont (body k))

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT action = lift (evalContT action)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (\k -> evalContT (body k))

-- What the inner monad can do

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)

instance Class.MonadState s m => Class.MonadState s (ContT r m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance Class.MonadReader r' m => Class.MonadReader r' (ContT r m) where
  ask = lift Class.ask
  local f action = liftLocal Class.ask Class.local f action
  reader f = lift (Class.reader f)

-- The continuation runs in the environment as it was before.
liftLocal ::
  Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal ask local f action =
  ContT (\k -> ask >>= \outer -> local f (runContT action (\x -> local (const outer) (k x))))
