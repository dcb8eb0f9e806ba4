-- Handles, and the requests by which the library reaches the world outside the program.
--
-- A primitive takes two constants and gives one. Anything more is sent before the request, or
-- received after it, a number at a time. A request that fails gives -1, and replies with the reason.
-- The machine knows the constructors of the enumerations here by their position.
module Base.Handle where

type FilePath = String

-- A handle has the machine's number for it, and the name that its errors show.
data Handle = Handle Int FilePath

instance Eq Handle where
  Handle a _ == Handle b _ = a == b

instance Show Handle where
  showsPrec _ (Handle _ name) = showString "{handle: " . showString name . showChar '}'

stdin :: Handle
stdin = Handle 0 "<stdin>"

stdout :: Handle
stdout = Handle 1 "<stdout>"

stderr :: Handle
stderr = Handle 2 "<stderr>"

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Show, Read, Ix)

data HandleReading = GetTaking | GetPeeking | GetLazily

data HandleAttribute
  = HandleState | HandleMode | HandleReadable | HandleWritable | HandleSeekable | HandlePosition
  | HandleSize | HandleBuffering | HandleEncoding | HandleReadsCrlf | HandleWritesCrlf

data WorldService
  = CallOpen | CallGetArguments | CallSetArguments | CallGetName | CallSetName | CallGetVariable
  | CallSetVariable | CallGetEnvironment

-- Calls a service with a text. That is evaluated first, since it may make requests of its own.
callWorld :: WorldService -> Int -> String -> Int
callWorld service number text = evaluated text `seq` send text
  where
    evaluated [] = ()
    evaluated (c : rest) = c `seq` evaluated rest
    send [] = call#prim service number
    send (c : rest) = send#prim c () `seq` send rest

-- Takes all that is left of the last reply, as soon as its first cell is needed.
receiveText :: () -> String
receiveText _ = go []
  where
    go received =
      let code = receive#prim () () :: Int
       in if code < 0 then reverse received else go (chr#prim code : received)

-- Throws the reason why the last request has failed.
throwFault :: String -> Maybe Handle -> FilePath -> a
throwFault location handle name = kind `seq` description `seq` throw failure
  where
    kind = faultTypes !! receive#prim () ()
    description = receiveText ()
    failure = (makeIOError kind location description (Just name)) {ioe_handle = handle}

faultTypes :: [IOErrorType]
faultTypes =
  [ NoSuchThing, ResourceBusy, ResourceExhausted, IllegalOperation, PermissionDenied
  , InvalidArgument, InappropriateType, UnsupportedOperation, OtherError ]

throwHandleFault :: String -> Handle -> a
throwHandleFault location handle@(Handle _ name) = throwFault location (Just handle) name

handleError :: IOErrorType -> String -> String -> Handle -> IOError
handleError kind location description handle@(Handle _ name) =
  (makeIOError kind location description (Just name)) {ioe_handle = Just handle}

inspectHandle :: String -> HandleAttribute -> Handle -> IO Int
inspectHandle location attribute handle@(Handle number _) = IO#prim run
  where
    run _ =
      let value = inspect#prim number attribute
       in if value < 0 then throwHandleFault location handle else Done value

adjustHandle :: String -> HandleAttribute -> Handle -> Int -> IO ()
adjustHandle location attribute handle@(Handle number _) value = IO#prim run
  where
    run _
      | number `seq` send#prim value () `seq` adjust#prim number attribute < (0 :: Int) =
          throwHandleFault location handle
      | otherwise = Done ()

openHandle :: String -> FilePath -> IOMode -> IO Handle
openHandle location path mode = IO#prim run
  where
    run _ = mode `seq`
      let number = callWorld CallOpen (fromEnum mode) path
       in if number < 0 then throwFault location Nothing path else Done (Handle number path)

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openHandle "openFile" path mode

hClose :: Handle -> IO ()
hClose (Handle number _) = IO#prim (\_ -> closeHandle number `seq` Done ())

closeHandle :: Int -> Int
closeHandle number = number `seq` send#prim 0 () `seq` adjust#prim number HandleState

withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode use = openFile path mode >>= closingAfter use

closingAfter :: (Handle -> IO a) -> Handle -> IO a
closingAfter use handle = do
  result <- catchOrPass (use handle) (\_ pass -> hClose handle >> pass)
  hClose handle
  return result

hPutStr :: Handle -> String -> IO ()
hPutStr handle@(Handle number _) text =
  inspectHandle "hPutStr" HandleWritable handle >> IO#prim (\_ -> go text)
  where
    go rest = case rest of
      [] -> Done ()
      _ | put#prim number (car#prim rest) -> go (cdr#prim rest)
        | otherwise -> throwHandleFault "commitBuffer" handle

writeFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)

appendFile :: FilePath -> String -> IO ()
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)
