-- The exception of input and output, which `fail` in IO throws too.
module Base.IOError where

type IOError = IOException

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving Eq

data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation
  | PermissionDenied | UserError | InvalidArgument | InappropriateType | ResourceVanished
  | UnsupportedOperation | OtherError
  deriving (Eq, Ord)

instance Show IOErrorType where
  showsPrec _ kind = showString $ case kind of
    AlreadyExists -> "already exists"
    NoSuchThing -> "does not exist"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    EOF -> "end of file"
    IllegalOperation -> "illegal operation"
    PermissionDenied -> "permission denied"
    UserError -> "user error"
    InvalidArgument -> "invalid argument"
    InappropriateType -> "inappropriate type"
    ResourceVanished -> "resource vanished"
    UnsupportedOperation -> "unsupported operation"
    OtherError -> "failed"

-- An error reads "FILE: LOCATION: KIND (DESCRIPTION)", without the parts that it lacks.
instance Show IOException where
  showsPrec _ (IOError handle kind location description file) =
    maybe id before (file <|> fmap show handle)
      . unlessEmpty before location . shows kind . unlessEmpty after description
    where
      before part = showString part . showString ": "
      after part = showString " (" . showString part . showChar ')'
      unlessEmpty write part = case part of { [] -> id; _ -> write part }

instance Exception IOException

makeIOError :: IOErrorType -> String -> String -> Maybe FilePath -> IOError
makeIOError kind location description file = IOError Nothing kind location description file

userError :: String -> IOError
userError description = IOError Nothing UserError "" description Nothing

ioError :: IOError -> IO a
ioError e = throwIO e
