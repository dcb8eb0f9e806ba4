-- The reader monad, with operations that work in any monad that has an environment.
module Control.Monad.Reader
  ( MonadReader (..), asks, MonadTrans (..), MonadIO (..)
  , Reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , module Control.Monad, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Internal
import Control.Monad.Trans.Reader hiding (ask, asks, local, reader)
