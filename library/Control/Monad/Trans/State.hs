-- The state transformer. This is another name for Control.Monad.Trans.State.Lazy.
module Control.Monad.Trans.State (module Control.Monad.Trans.State.Lazy) where

import Control.Monad.Trans.State.Lazy
