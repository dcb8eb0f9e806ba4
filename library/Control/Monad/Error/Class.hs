-- The class of the monads that throw and catch errors.
module Control.Monad.Error.Class (MonadError (..), liftEither, Error (..)) where

import Base (IOException)
import Control.Monad.Internal

-- Errors that can be made from a message.
class Error a where
  noMsg :: a
  strMsg :: String -> a

  noMsg = strMsg ""
  strMsg _ = noMsg

instance Error [Char] where
  strMsg message = message

instance Error IOException where
  strMsg = userError
