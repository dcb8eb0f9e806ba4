-- The class of the monads that have a state.
module Control.Monad.State.Class (MonadState (..), gets, modify, modify') where

import Control.Monad.Internal
