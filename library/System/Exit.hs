-- Ending a program. An exit is an exception, so handlers see it on its way out.
module System.Exit (ExitCode (..), exitWith, exitSuccess, exitFailure, die) where

import Base

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (makeIOError InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith code = throwIO code

exitSuccess :: IO a
exitSuccess = throwIO ExitSuccess

exitFailure :: IO a
exitFailure = throwIO (ExitFailure 1)

die :: String -> IO a
die message = hPutStr stderr (message ++ "\n") >> exitFailure
