-- Standard input by characters, by lines and lazily, and what happens at its end.
import System.IO
import System.IO.Error

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  getChar >>= print
  getLine >>= print
  count <- readLn :: IO Int
  rows <- mapM (const (fmap (map read . words) getLine)) [1 .. count]
  print (map sum rows :: [Integer])
  tryIOError (readLn :: IO Int) >>= print
  tryIOError (readIO " (1, \"a\") " :: IO (Int, String)) >>= print
  isEOF >>= print
  interact (unlines . map reverse . lines)
  tryIOError getLine >>= print
  tryIOError isEOF >>= print
