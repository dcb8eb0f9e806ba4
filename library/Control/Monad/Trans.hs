-- The two ways to run an action of an inner monad: `lift` and `liftIO`.
module Control.Monad.Trans (MonadTrans (..), MonadIO (..)) where

import Control.Monad.Internal
