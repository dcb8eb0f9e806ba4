-- The transformer that lets an action fail, without saying why.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT
  , liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Base
  (Alternative (..), MonadFix (..), MonadPlus (..), Read (..), readApplication, readArgument)
import Control.Monad.Internal (CallCC, Catch, Listen, Pass, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

instance Functor m => Functor (MaybeT m) where
  fmap f action = MaybeT (fmap (fmap f) (runMaybeT action))

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  first <*> second = MaybeT $ runMaybeT first >>= \case
    Nothing -> return Nothing
    Just f -> runMaybeT second >>= \case
      Nothing -> return Nothing
      Just x -> return (Just (f x))
  (*>) = (>>)

instance Monad m => Monad (MaybeT m) where
  action >>= rest = MaybeT $ runMaybeT action >>= \case
    Nothing -> return Nothing
    Just x -> runMaybeT (rest x)
  action >> rest = MaybeT $ runMaybeT action >>= \case
    Nothing -> return Nothing
    Just _ -> runMaybeT rest

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT $ runMaybeT first >>= \case
    Nothing -> runMaybeT second
    success -> return success

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (\result -> runMaybeT (f (maybe failed id result))))
    where
      failed = error "mfix (MaybeT): inner computation returned Nothing"

instance MonadTrans MaybeT where
  lift action = MaybeT (action >>= \x -> return (Just x))

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f action = MaybeT (f (runMaybeT action))

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e action = ExceptT (fmap (maybe (Left e) Right) (runMaybeT action))

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT action = MaybeT (fmap (either (const Nothing) Just) (runExceptT action))

-- What the inner monad can do

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

instance Class.MonadState s m => Class.MonadState s (MaybeT m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance Class.MonadReader r m => Class.MonadReader r (MaybeT m) where
  ask = lift Class.ask
  local f action = mapMaybeT (Class.local f) action
  reader f = lift (Class.reader f)

instance Class.MonadWriter w m => Class.MonadWriter w (MaybeT m) where
  writer result = lift (Class.writer result)
  tell w = lift (Class.tell w)
  listen action = liftListen Class.listen action
  pass action = liftPass Class.pass action

instance Class.MonadError e m => Class.MonadError e (MaybeT m) where
  throwError e = lift (Class.throwError e)
  catchError action handler = liftCatch Class.catchError action handler

instance Class.MonadCont m => Class.MonadCont (MaybeT m) where
  callCC body = liftCallCC Class.callCC body

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT (callCC (\jump -> runMaybeT (body (\x -> MaybeT (jump (Just x))))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` \e -> runMaybeT (handler e))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen action =
  MaybeT (listen (runMaybeT action) >>= \(result, w) -> return (fmap (\x -> (x, w)) result))

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass action = MaybeT (pass (runMaybeT action >>= \result -> return (separate result)))
  where
    separate Nothing = (Nothing, id)
    separate (Just (x, f)) = (Just x, f)

-- A transformer over a container is a container.

instance Eq (m (Maybe a)) => Eq (MaybeT m a) where
  MaybeT a == MaybeT b = a == b

instance Ord (m (Maybe a)) => Ord (MaybeT m a) where
  compare (MaybeT a) (MaybeT b) = compare a b

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec context (MaybeT inner) =
    showParen (context > 10) (showString "MaybeT " . showsPrec 11 inner)

instance Read (m (Maybe a)) => Read (MaybeT m a) where
  readPrec = readApplication "MaybeT" (fmap MaybeT readArgument)

instance Foldable m => Foldable (MaybeT m) where
  foldMap f (MaybeT inner) = foldMap (foldMap f) inner

instance Traversable m => Traversable (MaybeT m) where
  traverse f (MaybeT inner) = fmap MaybeT (traverse (traverse f) inner)
