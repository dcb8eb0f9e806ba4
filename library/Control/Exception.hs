-- Throwing and catching exceptions. There is one thread and nothing interrupts it, so masking does
-- nothing.
module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException)
  , IOException, ArithException (..), ErrorCall (..), PatternMatchFail (..)
  , NoMethodError (..), RecConError (..), RecSelError (..)
  , module Control.Exception.Internal
  , throw, throwIO, ioError
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert
  , bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , interruptible, allowInterrupt
  ) where

import Base
import Control.Exception.Internal

-- Evaluates a value as far as its outermost constructor, when the action runs.
evaluate :: a -> IO a
evaluate x = IO#prim (\_ -> x `seq` Done x)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchOrPass action (\e pass -> foldr (offer e) pass handlers)
  where
    offer :: SomeException -> Handler b -> IO b -> IO b
    offer e (Handler handler) others = maybe others handler (fromException e)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler =
  catchOrPass action (\e pass -> maybe pass handler (fromException e >>= select))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (\e -> return (Left e))

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (\e -> return (Left e))

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException f x = unsafePerformIO (catch (evaluate x) (\e -> throwIO (f e)))

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

onException :: IO a -> IO b -> IO a
onException action cleanUp = catchOrPass action (\_ pass -> cleanUp >> pass)

finally :: IO a -> IO b -> IO a
finally action cleanUp = do
  result <- action `onException` cleanUp
  _ <- cleanUp
  return result

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> use resource `finally` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before >> (action `finally` after)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  acquire >>= \resource -> use resource `onException` release resource

-- There are no asynchronous exceptions, and so nothing to mask.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask use = use id

mask_ :: IO a -> IO a
mask_ action = action

uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask use = use id

uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ action = action

interruptible :: IO a -> IO a
interruptible action = action

allowInterrupt :: IO ()
allowInterrupt = return ()
