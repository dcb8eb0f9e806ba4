-- A program that does little but import two large modules.
import qualified Data.Map as Map
import Control.Monad.State

count :: String -> State (Map.Map String Int) ()
count w = modify (Map.insertWith (+) w 1)

main :: IO ()
main = print (Map.toList (execState (mapM_ count (words "a b a c")) Map.empty))
