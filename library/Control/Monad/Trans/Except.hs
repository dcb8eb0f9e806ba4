-- The exception transformer, in which the first error skips all that follows.
module Control.Monad.Trans.Except
  ( Except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , except, throwE, catchE, liftCallCC, liftListen, liftPass
  ) where

import Base
  (Alternative (..), MonadFix (..), MonadPlus (..), Read (..), readApplication, readArgument)
import Control.Monad.Internal (CallCC, Listen, Pass, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap f action = ExceptT (fmap (fmap f) (runExceptT action))

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  first <*> second = ExceptT $ runExceptT first >>= \case
    Left e -> return (Left e)
    Right f -> runExceptT second >>= \case
      Left e -> return (Left e)
      Right x -> return (Right (f x))
  (*>) = (>>)

instance Monad m => Monad (ExceptT e m) where
  action >>= rest = ExceptT $ runExceptT action >>= \case
    Left e -> return (Left e)
    Right x -> runExceptT (rest x)
  action >> rest = ExceptT $ runExceptT action >>= \case
    Left e -> return (Left e)
    Right _ -> runExceptT rest

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

-- If both actions fail, their errors are joined.
instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \e -> withExceptT (mappend e) second

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (\result -> runExceptT (f (either failed id result))))
    where
      failed _ = error "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (action >>= \x -> return (Right x))

instance Monad m => Class.MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

-- Running

runExcept :: Except e a -> Either e a
runExcept action = runIdentity (runExceptT action)

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept f action = mapExceptT (fmap f) action

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT inner) = inner

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f action = ExceptT (f (runExceptT action))

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f action = mapExceptT (fmap (either (Left . f) Right)) action

-- Operations

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

throwE :: Monad m => e -> ExceptT e m a
throwE e = ExceptT (return (Left e))

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE action handler = ExceptT $ runExceptT action >>= \case
  Left e -> runExceptT (handler e)
  Right x -> return (Right x)

-- What the inner monad can do

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

instance Class.MonadState s m => Class.MonadState s (ExceptT e m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance Class.MonadReader r m => Class.MonadReader r (ExceptT e m) where
  ask = lift Class.ask
  local f action = mapExceptT (Class.local f) action
  reader f = lift (Class.reader f)

instance Class.MonadWriter w m => Class.MonadWriter w (ExceptT e m) where
  writer result = lift (Class.writer result)
  tell w = lift (Class.tell w)
  listen action = liftListen Class.listen action
  pass action = liftPass Class.pass action

instance Class.MonadCont m => Class.MonadCont (ExceptT e m) where
  callCC body = liftCallCC Class.callCC body

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body =
  ExceptT (callCC (\jump -> runExceptT (body (\x -> ExceptT (jump (Right x))))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen action =
  ExceptT (listen (runExceptT action) >>= \(result, w) -> return (fmap (\x -> (x, w)) result))

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass action = ExceptT (pass (runExceptT action >>= \result -> return (separate result)))
  where
    separate (Left e) = (Left e, id)
    separate (Right (x, f)) = (Right x, f)

-- A transformer over a container is a container.

instance Eq (m (Either e a)) => Eq (ExceptT e m a) where
  ExceptT a == ExceptT b = a == b

instance Ord (m (Either e a)) => Ord (ExceptT e m a) where
  compare (ExceptT a) (ExceptT b) = compare a b

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec context (ExceptT inner) =
    showParen (context > 10) (showString "ExceptT " . showsPrec 11 inner)

instance Read (m (Either e a)) => Read (ExceptT e m a) where
  readPrec = readApplication "ExceptT" (fmap ExceptT readArgument)

instance Foldable m => Foldable (ExceptT e m) where
  foldMap f (ExceptT inner) = foldMap (foldMap f) inner

instance Traversable m => Traversable (ExceptT e m) where
  traverse f (ExceptT inner) = fmap ExceptT (traverse (traverse f) inner)
