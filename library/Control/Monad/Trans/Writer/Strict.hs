-- The strict writer transformer. It takes apart the pair of a result and its output at once, so
-- its actions run in order. The output itself is not evaluated.
module Control.Monad.Trans.Writer.Strict
  ( Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , writer, tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Base
  (Alternative (..), MonadFix (..), MonadPlus (..), Read (..), readApplication, readArgument)
import Control.Monad.Internal (CallCC, Catch, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Data.Functor.Identity

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f action = WriterT (fmap (\(x, w) -> (f x, w)) (runWriterT action))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  first <*> second = WriterT (liftA2 combine (runWriterT first) (runWriterT second))
    where
      combine (f, early) (x, late) = (f x, early `mappend` late)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= rest = WriterT $
    runWriterT action >>= \(x, early) ->
    runWriterT (rest x) >>= \(y, late) -> return (y, early `mappend` late)
  action >> rest = WriterT $
    runWriterT action >>= \(_, early) ->
    runWriterT rest >>= \(y, late) -> return (y, early `mappend` late)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  first <|> second = WriterT (runWriterT first <|> runWriterT second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus first second = WriterT (runWriterT first `mplus` runWriterT second)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (\ ~(x, _) -> runWriterT (f x)))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \x -> return (x, mempty))

instance (Monoid w, Monad m) => Class.MonadWriter w (WriterT w m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

-- Running

runWriter :: Writer w a -> (a, w)
runWriter action = runIdentity (runWriterT action)

execWriter :: Writer w a -> w
execWriter action = snd (runWriter action)

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f action = mapWriterT (fmap f) action

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \(_, w) -> return w

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f action = WriterT (f (runWriterT action))

-- Operations

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

tell :: Monad m => w -> WriterT w m ()
tell w = WriterT (return ((), w))

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen action = listens id action

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f action = WriterT (runWriterT action >>= \(x, w) -> return ((x, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass action = WriterT (runWriterT action >>= \((x, f), w) -> return (x, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f action = WriterT (runWriterT action >>= \(x, w) -> return (x, f w))

-- What the inner monad can do

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

instance (Monoid w, Class.MonadState s m) => Class.MonadState s (WriterT w m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance (Monoid w, Class.MonadReader r m) => Class.MonadReader r (WriterT w m) where
  ask = lift Class.ask
  local f action = mapWriterT (Class.local f) action
  reader f = lift (Class.reader f)

instance (Monoid w, Class.MonadError e m) => Class.MonadError e (WriterT w m) where
  throwError e = lift (Class.throwError e)
  catchError action handler = liftCatch Class.catchError action handler

instance (Monoid w, Class.MonadCont m) => Class.MonadCont (WriterT w m) where
  callCC body = liftCallCC Class.callCC body

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body =
  WriterT (callCC (\jump -> runWriterT (body (\x -> WriterT (jump (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` \e -> runWriterT (handler e))

-- A transformer over a container is a container.

instance Eq (m (a, w)) => Eq (WriterT w m a) where
  WriterT a == WriterT b = a == b

instance Ord (m (a, w)) => Ord (WriterT w m a) where
  compare (WriterT a) (WriterT b) = compare a b

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec context (WriterT inner) =
    showParen (context > 10) (showString "WriterT " . showsPrec 11 inner)

instance Read (m (a, w)) => Read (WriterT w m a) where
  readPrec = readApplication "WriterT" (fmap WriterT readArgument)

instance Foldable m => Foldable (WriterT w m) where
  foldMap f (WriterT inner) = foldMap (f . fst) inner
  null (WriterT inner) = null inner
  length (WriterT inner) = length inner

instance Traversable m => Traversable (WriterT w m) where
  traverse f (WriterT inner) = fmap WriterT (traverse (\(x, w) -> fmap (\y -> (y, w)) (f x)) inner)
