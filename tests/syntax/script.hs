#!/usr/bin/env nix-shell
#! nix-shell -i runghc -p ghc
import Prelude (Show (..), Num (..), Eq ((==)), Foldable (..), putStrLn)
import qualified Prelude as P (Ord (..), Monad (..))

#! is skipped between declarations too
main = putStrLn (show (1 + 2 * abs (-3))) P.>> putStrLn (show (length "ab" == P.max 1 2))
