-- The state monad. This is another name for Control.Monad.State.Lazy.
module Control.Monad.State (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy
