-- Finite maps. This is another name for Data.Map.Lazy.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
