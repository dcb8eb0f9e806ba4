-- The strategies of deriving, in clauses and in declarations of their own.
{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, StandaloneDeriving #-}
{-# LANGUAGE DeriveTraversable, FlexibleContexts, UndecidableInstances #-}
{-# LANGUAGE ExistentialQuantification #-}
newtype Metres = Metres Int
  deriving stock (Show, Read)
  deriving newtype (Eq, Ord, Num)

newtype Name = Name String deriving newtype Show
deriving newtype instance Semigroup Name
deriving stock instance Eq Name

newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)

data Cell a r = Nil | Cell a r deriving (Show, Eq, Ord)
data Some = forall a. (Show a, Ord a) => Some a

data Rose a = Rose a [Rose a] deriving (Show, Functor, Foldable, Traversable)
data Plain = Plain deriving ()

main = do
  print (Metres 2 * 3 + read "Metres 1", Name "a" <> Name "b", Name "a" == Name "b")
  print (Fix (Just (Fix Nothing)))
  let list x = Fix (Cell x (Fix Nil))
  mapM_ (\(Some x) -> print (list (list x), list x < Fix Nil)) [Some 'a', Some [1]]
  let rose = Rose 1 [Rose 2 [], Rose 3 []]
  print (sum (fmap (* 2) rose))
  traverse print rose >>= print
