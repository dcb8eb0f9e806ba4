-- Throwing and catching exceptions.
--
-- The machine raises one for `error`, a failed match, a division by zero and `throw#prim`. Every
-- binder that was under evaluation keeps the failure as its term, so needing that binder again
-- raises the same exception from the same place.
module Base.Exception where

-- The type checker makes the instance for each type constructor. Two types have the same key only if
-- they are equal, and the argument is never evaluated.
class Typeable a where
  typeKey :: a -> String

-- The checker takes the instance for this type in place of one for `f a`.
data Application f a

instance (Typeable f, Typeable a) => Typeable (Application f a) where
  typeKey _ = '(' : typeKey (undefined :: f) ++ ' ' : typeKey (undefined :: a) ++ ")"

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
            code : detail ->
              let e = raisedException code (identity#prim detail)
               in case handler e (IO#prim (\_ -> failWith e done)) of IO#prim n -> n ()

-- Makes the exception for what `try#prim` has caught. The code holds the kind of failure, and for one
-- in the user's code GHC's text. The message is the operand of the machine's `error`.
raisedException :: Integer -> String -> SomeException
raisedException code message = case code `rem` 16 of
  0 -> SomeException (ErrorCallWithLocation message (textOr ""))
  1 -> case identity#prim message of Thrown _ e -> e
  2 -> SomeException (PatternMatchFail (textOr message))
  3 -> SomeException (PatternMatchFail (textOr "no alternative of the case matches"))
  4 -> SomeException DivideByZero
  5 -> SomeException Overflow
  6 -> SomeException (RecSelError (textOr message))
  7 -> SomeException (RecConError (textOr message))
  _ -> SomeException (NoMethodError message)
  where textOr fallback = if code < 16 then fallback else unpackLiteral [code `quot` 16]

-- In a program, `ErrorCall` is a pattern synonym: it builds by errorCall, and matches what
-- withoutLocation gives. No other value has that constructor.
data ErrorCall = ErrorCallWithLocation String String | ErrorCall String

errorCall :: String -> ErrorCall
errorCall message = ErrorCallWithLocation message ""

withoutLocation :: ErrorCall -> ErrorCall
withoutLocation (ErrorCallWithLocation message _) = ErrorCall message

instance Eq ErrorCall where
  a == b = compare a b == EQ

instance Ord ErrorCall where
  compare (ErrorCallWithLocation a _) (ErrorCallWithLocation b _) = compare a b

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message "") = showString message
  showsPrec _ (ErrorCallWithLocation message location) =
    showString message . showChar '\n' . showString location

instance Exception ErrorCall

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) = showString message

instance Exception PatternMatchFail

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  showsPrec _ (NoMethodError message) = showString message

instance Exception NoMethodError

newtype RecConError = RecConError String

instance Show RecConError where
  showsPrec _ (RecConError message) = showString message

instance Exception RecConError

newtype RecSelError = RecSelError String

instance Show RecSelError where
  showsPrec _ (RecSelError message) = showString message

instance Exception RecSelError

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
