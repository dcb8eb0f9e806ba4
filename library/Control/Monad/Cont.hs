-- The continuation monad, with a `callCC` that works in any monad that has continuations.
module Control.Monad.Cont
  ( MonadCont (..), MonadTrans (..), MonadIO (..)
  , Cont, cont, runCont, mapCont, withCont, ContT (..), mapContT, withContT
  , module Control.Monad
  ) where

import Control.Monad
import Control.Monad.Internal
import Control.Monad.Trans.Cont hiding (callCC)
