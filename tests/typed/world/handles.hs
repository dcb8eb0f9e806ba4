-- Handles on files: modes, positions, encodings, and GHC's words for each misuse.
import Control.Exception
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> print (e :: IOException)) print

describe :: Handle -> IO ()
describe h = do
  mapM_ (attempt . ($ h)) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsEOF]
  attempt (hShow h)
  attempt (hTell h)
  attempt (hFileSize h)
  attempt (hGetBuffering h)
  attempt (hGetEncoding h)
  attempt (hFlush h)
  attempt (hLookAhead h)
  attempt (hPutStr h "")
  attempt (hPutChar h 'x')
  attempt (hSetBuffering h LineBuffering)
  attempt (hIsTerminalDevice h)

main :: IO ()
main = do
  let name = "handles.tmp"
  writeFile name "one\ntwo\n"
  appendFile name "thr\233e"
  mapM_ (\mode -> print mode >> withFile name mode describe) [ReadMode, AppendMode, ReadWriteMode]
  h <- openFile name ReadMode
  print (h, stdin, stdout, stderr, h == h, h == stdin)
  hGetLine h >>= print
  position <- hGetPosn h
  print position
  hGetChar h >>= print
  hSetPosn position
  hGetLine h >>= print
  hGetLine h >>= print
  attempt (hGetLine h)
  attempt (hGetChar h)
  attempt (hReady h)
  attempt (hSeek h AbsoluteSeek (-1))
  hSeek h SeekFromEnd (-4)
  attempt (hSetFileSize h 1)
  attempt (writeFile name "locked")
  rest <- hGetContents h
  describe h
  attempt (hGetContents h)
  print rest
  describe h
  hClose h

  withFile name ReadWriteMode $ \h -> do
    hSeek h RelativeSeek 4
    hPutStr h "TWO"
    attempt (readFile name)
    hSetFileSize h 9
    hSeek h AbsoluteSeek 11
    hPrint h 12
    attempt (hSetBuffering h (BlockBuffering (Just 0)))
    hSetBuffering h (BlockBuffering (Just 7))
    hGetBuffering h >>= print
  readFile' name >>= print
  lazy <- withFile name ReadMode hGetContents
  attempt (evaluate (length lazy))

  withBinaryFile name WriteMode (\h -> hPutStr h "a\r\n\255\300")
  withBinaryFile name ReadMode hGetContents' >>= print
  attempt (readFile name >>= evaluate . length)
  withFile name ReadMode $ \h -> do
    hSetNewlineMode h universalNewlineMode
    hGetLine h >>= print
    attempt (hGetLine h)
    hSetEncoding h latin1
    hGetContents' h >>= print
  withFile name WriteMode $ \h -> do
    hSetNewlineMode h (NewlineMode LF CRLF)
    hPutStrLn h "\955"
    hSetEncoding h latin1
    hPutStrLn h "\233"
  withBinaryFile ("./" ++ name) ReadMode hGetContents' >>= print

  attempt (readFile "no-such-file")
  attempt (writeFile "no-such-folder/file" "")
  attempt (readFile ".")
  attempt (writeFile "." "")
  attempt (openBinaryFile "no-such-file" ReadMode)
  attempt (withFile "no-such-file" ReadMode hGetLine)
  attempt (hGetLine stdout)
  attempt (hPutStr stdin "x")
  (first, one) <- openTempFile "." "scratch.tmp"
  (second, two) <- openTempFile "." "scratch.tmp"
  hPutStr one "kept" >> hClose one >> hClose two
  print (first /= second)
  readFile first >>= putStrLn
  print (read "ReadWriteMode" :: IOMode, [AbsoluteSeek ..], nativeNewlineMode, [utf8, latin1, char8])
