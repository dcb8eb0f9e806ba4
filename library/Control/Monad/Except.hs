-- The exception monad, with operations that work in any monad that has errors.
module Control.Monad.Except
  ( MonadError (..), liftEither, MonadTrans (..), MonadIO (..)
  , Except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Internal
import Control.Monad.Trans.Except
