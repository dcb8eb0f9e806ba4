{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
-- A handler takes only its own type, down to that type's arguments.
import Control.Exception
import Data.Typeable

newtype Carrying a = Carrying a deriving Show

instance (Show a, Typeable a) => Exception (Carrying a)

sorted :: (Show a, Typeable a) => a -> IO ()
sorted x = throwIO (Carrying x) `catches`
  [ Handler (\(Carrying (n :: Integer)) -> putStrLn ("Integer " ++ show n))
  , Handler (\(Carrying (n :: Int)) -> putStrLn ("Int " ++ show n))
  , Handler (\(Carrying (ns :: [[Int]])) -> putStrLn ("lists " ++ show ns))
  , Handler (\(e :: SomeException) -> putStrLn ("other " ++ show e))
  ]

data Any = forall a. (Show a, Typeable a) => Any a

main :: IO ()
main = do
  sorted (1 :: Int) >> sorted (1 :: Integer) >> sorted "x"
  mapM_ (\(Any x) -> sorted [x]) [Any [1 :: Int], Any "x", Any (Just 'x')]
