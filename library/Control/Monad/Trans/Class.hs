-- The class of monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

import Control.Monad.Internal
