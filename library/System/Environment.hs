-- The program's name, arguments and environment variables. A change to them lasts for the run, and
-- goes back in time with it.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, withArgs, withProgName
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Base

-- Calls a service, and gives the texts of its reply. Each of those ends in a zero.
ask :: WorldService -> String -> IO [String]
ask service text = IO#prim (\_ -> callWorld service 0 text `seq` received (receiveText ()))
  where
    received reply = reply `seq` Done (texts reply)
    texts [] = []
    texts reply = case break (== '\0') reply of (first, rest) -> first : texts (drop 1 rest)

tell :: WorldService -> String -> IO ()
tell service text = ask service text >> return ()

-- As for the system, a zero in a text ends it.
terminated :: [String] -> String
terminated = concatMap (\text -> takeWhile (/= '\0') text ++ "\0")

getArgs :: IO [String]
getArgs = ask CallGetArguments ""

getProgName :: IO String
getProgName = fmap (afterLastSlash . concat) (ask CallGetName "")
  where afterLastSlash path = reverse (takeWhile (/= '/') (reverse path))

-- A program that byneed runs has no executable of its own.
getExecutablePath :: IO FilePath
getExecutablePath = return "byneed"

withArgs :: [String] -> IO a -> IO a
withArgs arguments action = do
  old <- getArgs
  meanwhile CallSetArguments (terminated old) (terminated arguments) action

withProgName :: String -> IO a -> IO a
withProgName name action = getProgName >>= \old -> meanwhile CallSetName old name action

-- Has a service set the new text for as long as an action takes, however that ends.
meanwhile :: WorldService -> String -> String -> IO a -> IO a
meanwhile service old new action = do
  tell service new
  result <- catchOrPass action (\_ pass -> tell service old >> pass)
  tell service old
  return result

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (foldr (\value _ -> Just value) Nothing) (ask CallGetVariable name)

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError unset) return
  where unset = makeIOError NoSuchThing "getEnv" "no environment variable" (Just name)

-- To give a variable the empty text unsets it.
setEnv :: String -> String -> IO ()
setEnv name value
  | isInvalid name = ioError (makeIOError InvalidArgument "setEnv" "" Nothing)
  | null value = unsetEnv name
  | otherwise = tell CallSetVariable (terminated [name, value])

unsetEnv :: String -> IO ()
unsetEnv name
  | isInvalid name = ioError (makeIOError InvalidArgument "unsetEnv" "Invalid argument" Nothing)
  | otherwise = tell CallSetVariable (terminated [name])

isInvalid :: String -> Bool
isInvalid name = null name || '=' `elem` name

getEnvironment :: IO [(String, String)]
getEnvironment = fmap pairs (ask CallGetEnvironment "")
  where
    pairs (name : value : rest) = (name, value) : pairs rest
    pairs _ = []
