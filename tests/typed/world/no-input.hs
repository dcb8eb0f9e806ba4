-- The errors of input and output as values.
import System.IO
import System.IO.Error

main :: IO ()
main = do
  Left e <- tryIOError getLine
  print e
  print (ioeGetErrorType e, ioeGetLocation e, ioeGetErrorString e, ioeGetHandle e, ioeGetFileName e)
  tryIOError getChar >>= print
  tryIOError (readLn :: IO Int) >>= print
  getContents >>= print
  let kinds =
        [ alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType
        , eofErrorType, illegalOperationErrorType, permissionErrorType, userErrorType
        , resourceVanishedErrorType ]
      tests =
        [ isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError
        , isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError ]
      errors = [mkIOError kind "here" Nothing (Just "file") | kind <- kinds]
  mapM_ (\e -> print (e, [fromEnum (test e) | test <- tests])) errors
  print (mkIOError eofErrorType "here" (Just stdin) Nothing)
  print (annotateIOError (userError "why") "there" Nothing (Just "path"))
  print (annotateIOError e "there" (Just stdout) (Just "path"))
  print (ioeSetErrorString (ioeSetLocation (ioeSetErrorType e fullErrorType) "at") "because")
  print (ioeGetErrorString (userError "why"), userError "a" == userError "a")
  tryIOError (modifyIOError (`ioeSetFileName` "named") (fail "no") :: IO ()) >>= print
  (readFile "no-such-file" >> return ()) `catchIOError` \e ->
    print (isDoesNotExistError e, ioeGetFileName e, ioeGetHandle e)
