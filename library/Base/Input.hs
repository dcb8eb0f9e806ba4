-- Reading characters, lines and whole streams.
--
-- `get#prim` gives the code of a character, -1 when it fails, and -2 at the end of the input.
module Base.Input where

getChar :: IO Char
getChar = readCharacter "hGetChar" GetTaking stdin

getLine :: IO String
getLine = hGetLine stdin

getContents :: IO String
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact answer = getContents >>= \input -> putStr (answer input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

readLn :: Read a => IO a
readLn = getLine >>= readIO

readIO :: Read a => String -> IO a
readIO text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> return x
  [] -> ioError (userError "Prelude.readIO: no parse")
  _ -> ioError (userError "Prelude.readIO: ambiguous parse")

readCharacter :: String -> HandleReading -> Handle -> IO Char
readCharacter location reading handle@(Handle number _) = IO#prim run
  where
    run _ =
      let code = get#prim number reading
       in if code >= 0 then Done (chr#prim code) else throwUnread location handle code

-- Throws the reason why `get#prim` has given this in place of a character.
throwUnread :: String -> Handle -> Int -> a
throwUnread location handle code
  | code == -1 = throwHandleFault location handle
  | otherwise = throw (handleError EOF location "" handle)

-- The last line of a stream need not end in a newline.
hGetLine :: Handle -> IO String
hGetLine handle@(Handle number _) = IO#prim (\_ -> go [])
  where
    go taken =
      let code = get#prim number GetTaking
       in if code >= 0 && code /= 10
            then go (chr#prim code : taken)
            else if code == 10 || (code == -2 && not (null taken))
              then Done (reverse taken)
              else throwUnread "hGetLine" handle code

-- Each character is read when its cell is needed, and the handle is closed at the end.
hGetContents :: Handle -> IO String
hGetContents handle@(Handle number _) = do
  _ <- inspectHandle "hGetContents" HandleReadable handle
  adjustHandle "hGetContents" HandleState handle 1
  IO#prim (\_ -> Done (rest ()))
  where
    rest _ =
      let code = get#prim number GetLazily :: Int
       in if code >= 0 then chr#prim code : rest () else stop code
    stop code
      | code == -2 = closeHandle number `seq` []
      | inspect#prim number HandleState == (0 :: Int) =
          throw (handleError IllegalOperation "hGetContents" "delayed read on closed handle" handle)
      | otherwise = closeHandle number `seq` throwHandleFault "hGetContents" handle
