-- Handles, and all that can be done with them. What needs a pointer, such as hGetBuf, is left out.
--
-- Nothing is buffered, so a buffer mode is only kept to be read back. No handle is a terminal, as a
-- run must not depend on where it is replayed.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , hFileSize, hSetFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable
  , hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents'
  , readIO, readLn
  , withBinaryFile, openBinaryFile
  , openTempFile, openBinaryTempFile
  , openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , module System.IO.Internal.Encoding
  ) where

import Base
import System.IO.Internal.Encoding

-- Writing

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = inspectHandle "hPutChar" HandleWritable handle >> hPutStr handle [c]

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle text >> hPutStr handle "\n"

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hFlush :: Handle -> IO ()
hFlush handle = inspectHandle "hFlush" HandleWritable handle >> return ()

-- Reading

hGetChar :: Handle -> IO Char
hGetChar handle = readCharacter "hGetChar" GetTaking handle

hLookAhead :: Handle -> IO Char
hLookAhead handle = readCharacter "hLookAhead" GetPeeking handle

-- Bytes that are no character are not the end either.
hIsEOF :: Handle -> IO Bool
hIsEOF handle@(Handle number _) = do
  _ <- inspectHandle "hIsEOF" HandleReadable handle
  IO#prim (\_ -> if get#prim number GetPeeking == (-2 :: Int) then Done True else Done False)

isEOF :: IO Bool
isEOF = hIsEOF stdin

-- This waits for as long as it takes, since a run that went by the clock could not be replayed.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = readCharacter "hWaitForInput" GetPeeking handle >> return True

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

hGetContents' :: Handle -> IO String
hGetContents' handle = do
  _ <- inspectHandle "hGetContents'" HandleReadable handle
  text <- hGetContents handle
  length text `seq` return text

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- Opening

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = do
  handle <- openHandle "openBinaryFile" path mode
  hSetBinaryMode handle True
  return handle

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode use = openBinaryFile path mode >>= closingAfter use

-- Makes a file in a folder, named as the template is with the first number that is free.
openTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = attempt (0 :: Int)
  where
    (stem, suffix) = case break (== '.') (reverse template) of
      (extension, '.' : before) -> (reverse before, '.' : reverse extension)
      _ -> (template, "")
    prefix = if null folder || last folder == '/' then folder else folder ++ "/"
    attempt number = do
      let path = prefix ++ stem ++ show number ++ suffix
      isTaken <- (openFile path ReadMode >>= hClose >> return True)
        `catch` \e -> return (ioe_type e == ResourceBusy)
      if isTaken
        then attempt $! number + 1
        else fmap ((,) path) (openHandle "openTempFile" path ReadWriteMode)

openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFile folder template = do
  opened@(_, handle) <- openTempFile folder template
  hSetBinaryMode handle True
  return opened

openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = openTempFile

openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

-- Sizes and positions

hFileSize :: Handle -> IO Integer
hFileSize handle = fmap toInteger (inspectHandle "hFileSize" HandleSize handle)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = adjustHandle "hSetFileSize" HandleSize handle (fromInteger size)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Enum, Show, Read, Ix)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = do
  position <- inspectHandle "hSeek" HandlePosition handle
  origin <- case mode of
    AbsoluteSeek -> return 0
    RelativeSeek -> return position
    SeekFromEnd -> inspectHandle "hSeek" HandleSize handle
  adjustHandle "hSeek" HandlePosition handle (origin + fromInteger offset)

hTell :: Handle -> IO Integer
hTell handle = fmap toInteger (inspectHandle "hGetPosn" HandlePosition handle)

data HandlePosn = HandlePosn Handle Integer deriving Eq

instance Show HandlePosn where
  showsPrec _ (HandlePosn handle position) =
    shows handle . showString " at position " . shows position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- Buffering

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> keep 0
  LineBuffering -> keep 1
  BlockBuffering Nothing -> keep 2
  BlockBuffering (Just size)
    | size > 0 -> keep (2 + min size (maxBound - 2))
    | otherwise ->
        let description = "illegal buffer size " ++ showsPrec 9 size ""
         in ioError (handleError InvalidArgument "hSetBuffering" description handle)
  where
    keep = adjustHandle "hSetBuffering" HandleBuffering handle

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap mode (inspectHandle "hGetBuffering" HandleBuffering handle)
  where
    mode 0 = NoBuffering
    mode 1 = LineBuffering
    mode 2 = BlockBuffering Nothing
    mode kept = BlockBuffering (Just (kept - 2))

-- What a handle is

hIsOpen :: Handle -> IO Bool
hIsOpen handle = fmap (== 2) (inspectHandle "hIsOpen" HandleState handle)

hIsClosed :: Handle -> IO Bool
hIsClosed handle = fmap (== 0) (inspectHandle "hIsClosed" HandleState handle)

modeOf :: String -> Handle -> IO IOMode
modeOf location handle = fmap toEnum (inspectHandle location HandleMode handle)

hIsReadable :: Handle -> IO Bool
hIsReadable handle = fmap (`elem` [ReadMode, ReadWriteMode]) (modeOf "hIsReadable" handle)

hIsWritable :: Handle -> IO Bool
hIsWritable handle = fmap (/= ReadMode) (modeOf "hIsWritable" handle)

hIsSeekable :: Handle -> IO Bool
hIsSeekable handle = fmap (== 1) (inspectHandle "hIsSeekable" HandleSeekable handle)

hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice handle = inspectHandle "hIsTerminalDevice" HandleBuffering handle >> return False

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle _ = hIsTerminalDevice handle >> return ()

hGetEcho :: Handle -> IO Bool
hGetEcho handle = hIsTerminalDevice handle

hShow :: Handle -> IO String
hShow handle@(Handle _ name) = inspectHandle "hShow" HandleState handle >>= describe
  where
    describe 0 = return "{closed}"
    describe 1 = described "semi-closed"
    describe _ = modeOf "hShow" handle >>= \mode -> described (kinds !! fromEnum mode)
    kinds = ["readable", "writable", "writable (append)", "read-writable"]
    described kind = do
      buffering <- hGetBuffering handle
      return ("{loc=" ++ name ++ ",type=" ++ kind ++ ",buffering=" ++ word buffering ++ "}")
    word NoBuffering = "none"
    word LineBuffering = "line"
    word (BlockBuffering size) = "block (" ++ show (fromMaybe 2048 size) ++ ")"
