-- How a handle codes characters and the ends of lines.
--
-- The locale's encoding is always UTF-8. Latin-1 and bytes work too, and to choose any other is an
-- error.
module System.IO.Internal.Encoding
  ( TextEncoding, hSetEncoding, hGetEncoding, hSetBinaryMode, mkTextEncoding
  , localeEncoding, utf8, latin1, char8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , Newline (..), nativeNewline, NewlineMode (..), hSetNewlineMode
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Base

-- An encoding has its name, and the machine's number for it if the machine has it.
data TextEncoding = TextEncoding String (Maybe Int)

instance Show TextEncoding where
  showsPrec _ (TextEncoding name _) = showString name

localeEncoding :: TextEncoding
localeEncoding = utf8

utf8 :: TextEncoding
utf8 = TextEncoding "UTF-8" (Just 0)

latin1 :: TextEncoding
latin1 = TextEncoding "ISO-8859-1" (Just 1)

char8 :: TextEncoding
char8 = TextEncoding "ISO-8859-1" (Just 2)

utf8_bom :: TextEncoding
utf8_bom = TextEncoding "UTF-8BOM" Nothing

utf16 :: TextEncoding
utf16 = TextEncoding "UTF-16" Nothing

utf16le :: TextEncoding
utf16le = TextEncoding "UTF-16LE" Nothing

utf16be :: TextEncoding
utf16be = TextEncoding "UTF-16BE" Nothing

utf32 :: TextEncoding
utf32 = TextEncoding "UTF-32" Nothing

utf32le :: TextEncoding
utf32le = TextEncoding "UTF-32LE" Nothing

utf32be :: TextEncoding
utf32be = TextEncoding "UTF-32BE" Nothing

-- The encodings that the machine has, by its numbers for them. The next number is binary mode.
supported :: [(Int, TextEncoding)]
supported = zip [0 ..] [utf8, latin1, char8]

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case [toUpper c | c <- name, c /= '-'] of
  "UTF8" -> return utf8
  "LATIN1" -> return latin1
  "ISO88591" -> return latin1
  _ -> ioError (makeIOError UnsupportedOperation "mkTextEncoding" (lacking name) Nothing)

lacking :: String -> String
lacking name = "byneed has no encoding " ++ name

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding name known) = case known of
  Just number -> adjustHandle "hSetEncoding" HandleEncoding handle number
  Nothing -> ioError (handleError UnsupportedOperation "hSetEncoding" (lacking name) handle)

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap (`lookup` supported) (inspectHandle "hGetEncoding" HandleEncoding handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = do
  adjustHandle "hSetBinaryMode" HandleEncoding handle (if isBinary then length supported else 0)
  hSetNewlineMode handle noNewlineTranslation

data Newline = LF | CRLF deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation :: NewlineMode
noNewlineTranslation = NewlineMode LF LF

nativeNewlineMode :: NewlineMode
nativeNewlineMode = NewlineMode nativeNewline nativeNewline

universalNewlineMode :: NewlineMode
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) = do
  adjustHandle "hSetNewlineMode" HandleReadsCrlf handle (fromEnum (input == CRLF))
  adjustHandle "hSetNewlineMode" HandleWritesCrlf handle (fromEnum (output == CRLF))
