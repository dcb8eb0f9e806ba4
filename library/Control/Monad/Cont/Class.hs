-- The class of the monads that can capture their continuation.
module Control.Monad.Cont.Class (MonadCont (..)) where

import Control.Monad.Internal
