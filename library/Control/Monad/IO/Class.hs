-- The class of the monads that can perform IO actions.
module Control.Monad.IO.Class (MonadIO (..)) where

import Control.Monad.Internal
