-- The class of the monads that read an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

import Control.Monad.Internal
