-- Monads in which an action can use its own result, as `mdo` and `rec` do.
module Control.Monad.Fix (MonadFix (..), fix) where

import Base
