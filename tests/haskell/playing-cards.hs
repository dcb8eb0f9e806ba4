module Main
  ( main
  , Suit(..)
  ) where

import Data.List ( group, sort, sortBy )
import Data.Function ( on )

data Suit = Clubs | Diamonds | Hearts | Spades
            deriving (Eq, Ord, Show, Enum)
data Rank = Two | Three | Four | Five | Six | Seven | Eight | Nine | Ten
          | Jack | Queen | King | Ace
            deriving (Eq, Ord, Show, Enum)
data Card = Rank `Of` Suit deriving (Eq, Ord, Show)
data Hand = HighCard [Rank] | Pair Rank | TwoPair Rank Rank | Trips Rank | Straight Rank | Flush
            deriving (Eq, Ord, Show)
newtype Seed = Seed Integer deriving Show

deck = [r `Of` s | s <- [Clubs ..], r <- [Two .. Ace]]

randoms (Seed s) = tail $ iterate (\x -> (1103515245 * x + 12345) `mod` 0x80000000) s

shuffle seed = map snd . sortBy (compare `on` fst) . zip (randoms seed)

classify cards
  | all (== head suits) suits          = Flush
  | ranks == take 5 [head ranks ..]    = Straight (last ranks)
  | otherwise = case shape of
      (3, r) : _            -> Trips r
      (2, r) : (2, r') : _  -> TwoPair r r'
      (2, r) : _            -> Pair r
      _                     -> HighCard (reverse ranks)
  where (ranks, suits) = unzip [(r, s) | Of r s <- sort cards]
        shape = sortBy (\a b -> compare (fst b) (fst a) <> compare (snd b) (snd a))
                       [(length g, head g) | g <- group ranks]

chunks n = takeWhile ((== n) . length) . map (take n) . iterate (drop n)

main = do
  let hands = chunks 5 (shuffle (Seed 2024) deck)
  print (head hands)
  mapM_ (print . classify) (take 5 hands)
  print (maximum (map classify hands), succ Ten, pred Spades, [Ace, Queen .. Eight])
