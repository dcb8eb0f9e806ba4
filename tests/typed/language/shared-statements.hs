-- The statements of a block are evaluated once, however often the block is performed.
import Control.Monad
import System.IO.Unsafe

noisy :: String -> Int
noisy name = unsafePerformIO (putStrLn ("evaluating " ++ name) >> return 1)

main :: IO ()
main = replicateM_ 2 $ do
  print $! noisy "first"
  forM_ "ab" $ const $ do
    print $! noisy "second"
    putStrLn "done"
