-- The class of the monads that write output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import Control.Monad.Internal
