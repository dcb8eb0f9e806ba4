main :: IO ()
main = putStrLn "Hello"
