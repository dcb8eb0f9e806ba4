{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
-- Only the `forall` that a definition's own signature begins with is in scope in its body.
import Control.Monad.ST
import Data.STRef

type Shower = forall a. (Show a, Num a) => a -> String

onDouble :: (forall a. (Show a, Num a) => a -> String) -> String
onDouble shower = shower (1.5 :: Double)

sevens :: forall a. (Show a, Num a) => a -> [String]
sevens _ = [onDouble (\_ -> show (7 :: a)), bySynonym (1.5 :: Double), afterArrow () (1.5 :: Double)]
  where
    bySynonym :: Shower
    bySynonym _ = show (7 :: a)
    afterArrow :: () -> forall a. (Show a, Num a) => a -> String
    afterArrow _ _ = show (7 :: a)

stored :: forall s. s -> s
stored x = runST (newSTRef (x :: s) >>= readSTRef)

newtype Same = Same (forall b. b -> b)

ignoring :: forall b. b -> Same
ignoring x = Same (\y -> const y (x :: b))

main :: IO ()
main = do
  print (sevens (0 :: Int), stored 'x')
  print (case ignoring 'x' of Same f -> f True)
  putStrLn (((\x -> show (x + (1 :: c))) :: forall c. (Show c, Num c) => c -> String) 1.5)
