import Data.List (sortOn, partition, intercalate)

data Kind = Current | Savings deriving (Show, Eq, Ord, Enum, Bounded)

data Account = Account
  { owner   :: String
  , kind    :: Kind
  , balance :: Integer
  } deriving (Show, Eq)

data Event = Deposit { who :: String, amount :: Integer }
           | Withdraw { who :: String, amount :: Integer }
           | Interest
           deriving Show

apply :: Event -> Account -> Either String Account
apply Interest acc@Account{ kind = Savings, balance = b } = Right acc { balance = b + b `div` 20 }
apply Interest acc = Right acc
apply e acc | who e /= owner acc = Right acc
apply Deposit{amount = n} acc = Right $ acc { balance = balance acc + n }
apply w@Withdraw{} acc
  | left < 0  = Left (owner acc ++ " lacks " ++ show (abs left))
  | otherwise = Right acc { balance = left }
  where left = balance acc - amount w

run :: [Event] -> Account -> Either String Account
run events start = foldl (\r e -> either Left (apply e) r) (Right start) events

main :: IO ()
main = do
  let accounts = [ Account "Ann" Savings 200, Account { balance = -5, owner = "Bo", kind = Current } ]
      events = [Deposit "Ann" 40, Interest, Withdraw { amount = 10, who = "Bo" }]
  mapM_ print events
  mapM_ (print . run events) accounts
  putStrLn $ intercalate " < " $ map owner $ sortOn balance accounts
  if any ((< 0) . balance) accounts
    then do
      putStr "overdrawn: "
      print [o | Account { owner = o, balance = b } <- accounts, b < 0]
    else return ()
  print [Current ..]
