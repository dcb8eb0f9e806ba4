{-# LANGUAGE GeneralizedNewtypeDeriving #-}
data Colour = Red | Green | Blue deriving (Show, Enum)
newtype Year = Year Int deriving (Show, Eq, Ord, Enum)
newtype Era = Era { start :: Year } deriving (Show, Enum)
newtype Paint = Paint Colour deriving (Show, Enum)
newtype Grade = Grade Char deriving (Show, Enum)

main = do
  print (fromEnum (Year 2024), fromEnum (Era (Year 7)), fromEnum (Paint Blue), fromEnum (Grade 'a'))
  print (succ (Year 2024), pred (Era (Year 0)), map succ [Paint Red, Paint Green])
  print ([Year 1 .. Year 3], take 2 [Year 9 ..], [Paint Green ..])
  print ([Grade 'e', Grade 'c' .. Grade 'a'], [Paint Blue, Paint Green ..])
  print (fromEnum Green, succ 'a', pred 1, [1, 3 .. 6], [Red ..])
