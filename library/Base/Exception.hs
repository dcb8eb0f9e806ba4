-- Throwing and catching exceptions.
--
-- The machine raises one for `error`, a failed match, a division by zero and `throw#prim`. Every
-- binder that was under evaluation keeps the failure as its term, so needing that binder again
-- raises the same exception from the same place.
module Base.Exception where

-- The type checker makes the instances. Two types have the same key only if they are equal, and the
-- argument is never evaluated.
class Typeable a where
  typeKey :: a -> String

cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = result
  where
    result = if typeKey x == typeKey (contents result) then Just (identity#prim x) else Nothing
    contents :: Maybe c -> c
    contents _ = undefined

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String

  -- Says what happens when no handler is left, given the failure that would end the run. Programs
  -- do not see this method, which lets an ExitCode end the run in its own way.
  whenUncaught :: e -> a -> a

  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e
  whenUncaught _ failure = failure

data SomeException = forall e. Exception e => SomeException e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e
  whenUncaught (SomeException e) failure = whenUncaught e failure

-- What `throw#prim` takes: the text that reports the exception if it is not caught, and itself.
data Thrown = Thrown String SomeException

throw :: Exception e => e -> a
throw e = failWith thrown (throw#prim (Thrown (show thrown) thrown))
  where thrown = toException e

throwIO :: Exception e => e -> IO a
throwIO e = IO#prim (\_ -> throw e)

-- Goes on with a term that raises this exception.
failWith :: SomeException -> a -> a
failWith e failure = if isHandled#prim () then failure else whenUncaught e failure

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchOrPass action choose
  where
    choose e pass = case fromException e of
      Just accepted -> handler accepted
      Nothing -> pass

-- Runs an action, and if that fails, a handler. The handler is given the exception, and an action
-- that raises it again from the place where it was first raised.
catchOrPass :: IO a -> (SomeException -> IO a -> IO a) -> IO a
catchOrPass (IO#prim m) handler = IO#prim run
  where
    run _ =
      let done = m ()
       in case try#prim done of
            [] -> done
            fault : detail ->
              let e = raisedException fault (identity#prim detail)
               in case handler e (IO#prim (\_ -> failWith e done)) of IO#prim n -> n ()

-- Makes the exception for what `try#prim` has caught: the number of the fault, and its operand.
raisedException :: Int -> String -> SomeException
raisedException 0 message = SomeException (ErrorCall message)
raisedException 1 thrown = case identity#prim thrown of Thrown _ e -> e
raisedException 2 message = SomeException (PatternMatchFail message)
raisedException 3 _ = SomeException (PatternMatchFail "no alternative of the case matches")
raisedException 4 _ = SomeException DivideByZero
raisedException _ _ = SomeException Overflow

newtype ErrorCall = ErrorCall String deriving (Eq, Ord)

instance Show ErrorCall where
  showsPrec _ (ErrorCall message) = showString message

instance Exception ErrorCall

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) = showString message

instance Exception PatternMatchFail

data ArithException
  = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ e = showString $ case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Exception ArithException
