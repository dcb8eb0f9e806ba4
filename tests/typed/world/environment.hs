-- Arguments, environment variables, and an exit that a handler sees.
import Control.Exception
import System.Environment
import System.Exit
import System.IO.Error

main :: IO ()
main = do
  getArgs >>= print
  getProgName >>= putStrLn
  withArgs ["", "two words", "\955"] (getArgs >>= print)
  withProgName "a/b" (getProgName >>= putStrLn)
  tryIOError (withArgs ["x"] (fail "inside") :: IO ()) >>= print
  getArgs >>= print
  let name = "A_VARIABLE_OF_THIS_TEST"
  lookupEnv name >>= print
  tryIOError (getEnv name) >>= print
  setEnv name "a=b"
  getEnv name >>= print
  setEnv name ""
  lookupEnv name >>= print
  mapM_ (\action -> tryIOError action >>= print) [setEnv "" "x", setEnv "a=b" "x", unsetEnv ""]
  mapM_ (\action -> (try action :: IO (Either ExitCode ())) >>= print)
    [exitSuccess, exitFailure, exitWith (ExitFailure 3)]
  tryIOError (exitWith (ExitFailure 0) :: IO ()) >>= print
  print (read "ExitFailure 2" > ExitSuccess)
  exitSuccess `finally` putStrLn "cleaned up"
  putStrLn "not reached"
