-- The lazy state transformer. It matches the pair of a result and a state lazily, so an action
-- runs only when one of the two is needed, and an endless one can still give a result.
module Control.Monad.Trans.State.Lazy
  ( State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , state, get, put, modify, modify', gets
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Base (Alternative (..), MonadFix (..), MonadPlus (..))
import Control.Monad.Internal (CallCC, Catch, Listen, Pass, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Data.Functor.Identity

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT (\s -> fmap (\ ~(x, next) -> (f x, next)) (runStateT action s))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  first <*> second = StateT $ \s ->
    runStateT first s >>= \ ~(f, middle) ->
    runStateT second middle >>= \ ~(x, end) -> return (f x, end)
  (*>) = (>>)

instance Monad m => Monad (StateT s m) where
  action >>= rest = StateT (\s -> runStateT action s >>= \ ~(x, next) -> runStateT (rest x) next)
  action >> rest = StateT (\s -> runStateT action s >>= \ ~(_, next) -> runStateT rest next)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> runStateT first s `mplus` runStateT second s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\ ~(x, _) -> runStateT (f x) s))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \x -> return (x, s))

instance Monad m => Class.MonadState s (StateT s m) where
  get = get
  put = put
  state = state

-- Running

runState :: State s a -> s -> (a, s)
runState action s = runIdentity (runStateT action s)

evalState :: State s a -> s -> a
evalState action s = fst (runState action s)

execState :: State s a -> s -> s
execState action s = snd (runState action s)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f action = mapStateT (fmap f) action

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \ ~(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \ ~(_, end) -> return end

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\s -> f (runStateT action s))

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (\s -> runStateT action (f s))

-- Operations

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

get :: Monad m => StateT s m s
get = StateT (\s -> return (s, s))

put :: Monad m => s -> StateT s m ()
put s = StateT (\_ -> return ((), s))

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> return ((), f s))

modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = StateT (\s -> let !next = f s in return ((), next))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\s -> return (f s, s))

-- What the inner monad can do

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

instance Class.MonadReader r m => Class.MonadReader r (StateT s m) where
  ask = lift Class.ask
  local f action = mapStateT (Class.local f) action
  reader f = lift (Class.reader f)

instance Class.MonadWriter w m => Class.MonadWriter w (StateT s m) where
  writer result = lift (Class.writer result)
  tell w = lift (Class.tell w)
  listen action = liftListen Class.listen action
  pass action = liftPass Class.pass action

instance Class.MonadError e m => Class.MonadError e (StateT s m) where
  throwError e = lift (Class.throwError e)
  catchError action handler = liftCatch Class.catchError action handler

instance Class.MonadCont m => Class.MonadCont (StateT s m) where
  callCC body = liftCallCC' Class.callCC body

-- A jump to the continuation goes back to the state that it was captured with.
liftCallCC :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body =
  StateT (\s -> callCC (\jump -> runStateT (body (\x -> StateT (\_ -> jump (x, s)))) s))

-- A jump to the continuation keeps the state that it finds.
liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC' callCC body =
  StateT (\s -> callCC (\jump -> runStateT (body (\x -> StateT (\later -> jump (x, later)))) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler =
  StateT (\s -> runStateT action s `catch` \e -> runStateT (handler e) s)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen action =
  StateT (\s -> listen (runStateT action s) >>= \ ~((x, next), w) -> return ((x, w), next))

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass action =
  StateT (\s -> pass (runStateT action s >>= \ ~((x, f), next) -> return ((x, next), f)))
