-- A parser that backtracks, a search that leaves early, and a state that runs without end.
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Data.Char (isDigit)

type Parser = StateT String Maybe

satisfy :: (Char -> Bool) -> Parser Char
satisfy test = do
  c : rest <- get
  guard (test c)
  put rest
  return c

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain operand operator = operand >>= go
  where
    go x = (operator <*> pure x <*> operand >>= go) <|> pure x

expression :: Parser Int
expression = chain (chain atom ((*) <$ char '*')) ((+) <$ char '+' <|> (-) <$ char '-')
  where
    atom = read <$> some (satisfy isDigit) <|> char '(' *> expression <* char ')'
    char c = satisfy (== c)

firstTriple :: Int -> ContT r (Writer (Sum Int)) (Maybe (Int, Int, Int))
firstTriple limit = callCC $ \found -> do
  forM_ [(a, b, c) | c <- [1 .. limit], b <- [1 .. c], a <- [1 .. b]] $ \(a, b, c) -> do
    lift (tell 1)
    when (a * a + b * b == c * c) (found (Just (a, b, c)))
  return Nothing

countDown :: MaybeT (StateT Int IO) ()
countDown = forever $ do
  n <- get
  guard (n > 0)
  liftIO (print n)
  put (n - 1)

randoms :: State Int [Int]
randoms = sequence (repeat (state (\seed -> (seed `mod` 10, (seed * 75 + 74) `mod` 65537))))

main :: IO ()
main = do
  mapM_ (print . runStateT expression) ["2*(3+4)-5", "1+2+", "(1"]
  forM_ [4, 9] $ \limit -> print (runWriter (runContT (firstTriple limit) return))
  runStateT (runMaybeT countDown) 3 >>= print
  print (take 8 (evalState randoms 1))
