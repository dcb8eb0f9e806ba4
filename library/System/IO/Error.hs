-- Making, reading and catching the exceptions of input and output.
module System.IO.Error
  ( IOError, IOErrorType, userError, mkIOError, annotateIOError
  , ioError, catchIOError, tryIOError, modifyIOError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , alreadyExistsErrorType, isAlreadyExistsErrorType, isAlreadyExistsError
  , doesNotExistErrorType, isDoesNotExistErrorType, isDoesNotExistError
  , alreadyInUseErrorType, isAlreadyInUseErrorType, isAlreadyInUseError
  , fullErrorType, isFullErrorType, isFullError
  , eofErrorType, isEOFErrorType, isEOFError
  , illegalOperationErrorType, isIllegalOperationErrorType, isIllegalOperation
  , permissionErrorType, isPermissionErrorType, isPermissionError
  , userErrorType, isUserErrorType, isUserError
  , resourceVanishedErrorType, isResourceVanishedErrorType, isResourceVanishedError
  ) where

import Base

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle file = IOError handle kind location "" file

-- Sets the location, and the handle and the path where they are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError (IOError oldHandle kind _ description oldFile) location handle file =
  IOError (handle <|> oldHandle) kind location description (file <|> oldFile)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catch action handler

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catch (fmap Right action) (\e -> return (Left e))

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catch action (\e -> ioError (change e))

-- The parts of an error

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType e = ioe_type e

ioeGetLocation :: IOError -> String
ioeGetLocation e = ioe_location e

-- Only a user's error gives its description. Any other gives its kind.
ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioe_description e else show (ioe_type e)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle e = ioe_handle e

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName e = ioe_filename e

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {ioe_type = kind}

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e {ioe_location = location}

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e description = e {ioe_description = description}

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e {ioe_handle = Just handle}

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e file = e {ioe_filename = Just file}

-- The kinds of error

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType kind = kind == AlreadyExists

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError e = ioe_type e == AlreadyExists

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType kind = kind == NoSuchThing

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError e = ioe_type e == NoSuchThing

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType kind = kind == ResourceBusy

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError e = ioe_type e == ResourceBusy

fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

isFullErrorType :: IOErrorType -> Bool
isFullErrorType kind = kind == ResourceExhausted

isFullError :: IOError -> Bool
isFullError e = ioe_type e == ResourceExhausted

eofErrorType :: IOErrorType
eofErrorType = EOF

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType kind = kind == EOF

isEOFError :: IOError -> Bool
isEOFError e = ioe_type e == EOF

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType kind = kind == IllegalOperation

isIllegalOperation :: IOError -> Bool
isIllegalOperation e = ioe_type e == IllegalOperation

permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType kind = kind == PermissionDenied

isPermissionError :: IOError -> Bool
isPermissionError e = ioe_type e == PermissionDenied

userErrorType :: IOErrorType
userErrorType = UserError

isUserErrorType :: IOErrorType -> Bool
isUserErrorType kind = kind == UserError

isUserError :: IOError -> Bool
isUserError e = ioe_type e == UserError

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType kind = kind == ResourceVanished

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError e = ioe_type e == ResourceVanished
