-- What `Strict` forces, and what it leaves lazy.
{-# LANGUAGE Strict #-}
import Control.Exception

data Pair = Pair Int ~Int
newtype Wrapped = Wrapped Int

top :: Int
top = undefined

ignore _ = ()
spare ~_ = ()
irrefutable ~(~(_, _)) = ()
inner (_, _) = ()
unwrap (Wrapped _) = ()
local () = () where x = top
overloaded () = ()
  where
    n :: Num a => a
    n = undefined

check name ~value = do
  result <- try (evaluate value)
  putStrLn (name ++ either (\(SomeException _) -> " fails") (const " is fine") result)

main = do
  check "parameter" (ignore top)
  check "tilde" (spare top)
  check "two tildes" (irrefutable undefined)
  check "inner" (inner (top, top))
  check "newtype" (unwrap undefined)
  check "where" (local ())
  check "overloaded" (overloaded ())
  check "lambda" ((\x -> ()) top)
  check "let" (let x = top in ())
  check "lazy let" (let ~x = top in ())
  check "let pair" (let (a, b) = undefined :: (Int, Int) in ())
  check "let inside pair" (let (a, b) = (top, top) in ())
  check "case" (case top of _ -> ())
  check "guard" (case () of _ | x <- top -> ())
  check "bind" (do { x <- Just top; Just () })
  check "generator" (length [() | x <- [top]])
  check "field" (Pair top 1)
  check "lazy field" (Pair 1 top)
  check "library" (Just top)
  print (let same = id; xs = 1 : xs in (same 'a', same (take 2 xs)))
