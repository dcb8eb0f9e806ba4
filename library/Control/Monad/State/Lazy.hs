-- The lazy state monad, with operations that work in any monad that has a state.
module Control.Monad.State.Lazy
  ( MonadState (..), gets, modify, modify', MonadTrans (..), MonadIO (..)
  , State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Internal
import Control.Monad.Trans.State.Lazy hiding (get, gets, modify, modify', put, state)
