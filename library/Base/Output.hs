-- Starting a program, and writing to standard output.
--
-- Nothing here throws an exception, so a program that only prints runs on every semantics.
module Base.Output where

-- The root of a program. Its value is an action that leaves the printer nothing to print.
runMain :: IO a -> b
runMain (IO#prim main) = main () `seq` identity#prim Return#io

putChar :: Char -> IO ()
putChar c = IO#prim (\_ -> if put#prim 1 c then Done () else cannotPrint)

putStr :: String -> IO ()
putStr text = IO#prim (\_ -> printText text)

putStrLn :: String -> IO ()
putStrLn text = IO#prim (\_ -> printLine text)

print :: Show a => a -> IO ()
print x = IO#prim (\_ -> printLine (showResult x))

-- What is run for an expression that is an action with a result, as at GHCi's prompt.
printResult :: Show a => IO a -> IO ()
printResult action = action >>= print

printLine :: String -> Done ()
printLine text = printText text `seq` if put#prim 1 '\n' then Done () else cannotPrint

-- The selectors make no binders, where a pattern would make two for each character.
printText :: String -> Done ()
printText text = case text of
  [] -> Done ()
  _ -> if put#prim 1 (car#prim text) then printText (cdr#prim text) else cannotPrint

cannotPrint :: a
cannotPrint = error "<stdout>: hPutStr: the handle is closed, or is not UTF-8"
