{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving #-}
-- An interpreter in a newtype over a stack of four transformers.
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import qualified Data.IntMap as IntMap
import Data.Map (Map)
import qualified Data.Map as Map

data Expr
  = Number Int
  | Variable String
  | Binary Char Expr Expr
  | Let String Expr Expr
  | Assign String Expr
  | While Expr [Expr]
  | Try Expr Expr

data Problem = Unbound String | DivisionByZero
  deriving (Show)

type Scope = Map String Int

type Store = IntMap.IntMap Int

newtype Eval a = Eval (ReaderT Scope (ExceptT Problem (WriterT [String] (StateT Store IO))) a)
  deriving
    ( Functor, Applicative, Monad, MonadIO
    , MonadReader Scope, MonadError Problem, MonadWriter [String], MonadState Store )

run :: Eval a -> IO ((Either Problem a, [String]), Store)
run (Eval action) = runStateT (runWriterT (runExceptT (runReaderT action Map.empty))) IntMap.empty

address :: (MonadReader Scope m, MonadError Problem m) => String -> m Int
address name = asks (Map.lookup name) >>= maybe (throwError (Unbound name)) return

eval :: Expr -> Eval Int
eval (Number n) = return n
eval (Variable name) = address name >>= \place -> gets (IntMap.! place)
eval (Binary operator a b) = join (apply operator <$> eval a <*> eval b)
eval (Let name value body) = do
  x <- eval value
  place <- state (\store -> let n = IntMap.size store in (n, IntMap.insert n x store))
  local (Map.insert name place) (eval body)
eval (Assign name value) = do
  x <- eval value
  place <- address name
  tell [name ++ " := " ++ show x]
  x <$ modify' (IntMap.insert place x)
eval loop@(While test body) = do
  x <- eval test
  if x == 0 then return 0 else mapM_ eval body >> eval loop
eval (Try risky fallback) = eval risky `catchError` \problem -> do
  liftIO (putStrLn ("caught " ++ show problem))
  censor (map ("fallback: " ++)) (eval fallback)

apply :: MonadError Problem m => Char -> Int -> Int -> m Int
apply '-' x y = return (x - y)
apply '*' x y = return (x * y)
apply _ x y = when (y == 0) (throwError DivisionByZero) >> return (x `div` y)

main :: IO ()
main = mapM_ (run . eval >=> print) [factorial, Variable "ghost", recovery]
  where
    n = Variable "n"
    factorial = Let "n" (Number 4) $ Let "total" (Number 1) $ While n
      [Assign "total" (Binary '*' (Variable "total") n), Assign "n" (Binary '-' n (Number 1))]
    recovery = Let "n" (Number 1) $
      Try (Binary '/' (Number 1) (Assign "n" (Number 0))) (Assign "n" (Number 7))
