-- The transformer that adds nothing to its monad.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCallCC, liftCatch) where

import Base
  (Alternative (..), MonadFix (..), MonadPlus (..), Read (..), readApplication, readArgument)
import Control.Monad.Internal (CallCC, Catch, MonadIO (..), MonadTrans (..))
import qualified Control.Monad.Internal as Class

newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Foldable, Traversable)

instance Applicative m => Applicative (IdentityT m) where
  pure x = IdentityT (pure x)
  first <*> second = IdentityT (runIdentityT first <*> runIdentityT second)
  first *> second = IdentityT (runIdentityT first *> runIdentityT second)
  first <* second = IdentityT (runIdentityT first <* runIdentityT second)

instance Monad m => Monad (IdentityT m) where
  action >>= rest = IdentityT (runIdentityT action >>= \x -> runIdentityT (rest x))

instance MonadFail m => MonadFail (IdentityT m) where
  fail message = IdentityT (fail message)

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  first <|> second = IdentityT (runIdentityT first <|> runIdentityT second)

instance MonadPlus m => MonadPlus (IdentityT m) where
  mzero = IdentityT mzero
  mplus first second = IdentityT (runIdentityT first `mplus` runIdentityT second)

instance MonadFix m => MonadFix (IdentityT m) where
  mfix f = IdentityT (mfix (\x -> runIdentityT (f x)))

instance MonadTrans IdentityT where
  lift = IdentityT

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f action = IdentityT (f (runIdentityT action))

-- What the inner monad can do

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO action = lift (liftIO action)

instance Class.MonadState s m => Class.MonadState s (IdentityT m) where
  get = lift Class.get
  put s = lift (Class.put s)
  state f = lift (Class.state f)

instance Class.MonadReader r m => Class.MonadReader r (IdentityT m) where
  ask = lift Class.ask
  local f action = mapIdentityT (Class.local f) action
  reader f = lift (Class.reader f)

instance Class.MonadWriter w m => Class.MonadWriter w (IdentityT m) where
  writer result = lift (Class.writer result)
  tell w = lift (Class.tell w)
  listen action = mapIdentityT Class.listen action
  pass action = mapIdentityT Class.pass action

instance Class.MonadError e m => Class.MonadError e (IdentityT m) where
  throwError e = lift (Class.throwError e)
  catchError action handler = liftCatch Class.catchError action handler

instance Class.MonadCont m => Class.MonadCont (IdentityT m) where
  callCC body = liftCallCC Class.callCC body

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body =
  IdentityT (callCC (\jump -> runIdentityT (body (\x -> IdentityT (jump x)))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler =
  IdentityT (runIdentityT action `catch` \e -> runIdentityT (handler e))

-- A transformer over a container is a container.

instance Eq (m a) => Eq (IdentityT m a) where
  IdentityT a == IdentityT b = a == b

instance Ord (m a) => Ord (IdentityT m a) where
  compare (IdentityT a) (IdentityT b) = compare a b

instance Show (m a) => Show (IdentityT m a) where
  showsPrec context (IdentityT inner) =
    showParen (context > 10) (showString "IdentityT " . showsPrec 11 inner)

instance Read (m a) => Read (IdentityT m a) where
  readPrec = readApplication "IdentityT" (fmap IdentityT readArgument)
