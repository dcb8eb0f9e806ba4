-- The strict writer monad, with operations that work in any monad that has output.
module Control.Monad.Writer.Strict
  ( MonadWriter (..), listens, censor, MonadTrans (..), MonadIO (..)
  , Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , module Control.Monad, module Control.Monad.Fix, module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Internal
import Control.Monad.Trans.Writer.Strict hiding (censor, listen, listens, pass, tell, writer)
import Data.Monoid
