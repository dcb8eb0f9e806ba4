-- The exception by which a program ends itself.
module Base.Exit where

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

instance Exception ExitCode where
  whenUncaught code _ = exit#prim (exitStatus code) ()

-- The status that a shell sees. A small negative code stands for a signal.
exitStatus :: ExitCode -> Int
exitStatus ExitSuccess = 0
exitStatus (ExitFailure n)
  | n >= 0 && n <= 255 = n
  | n < 0 && n >= -127 = 128 - n
  | otherwise = 255
