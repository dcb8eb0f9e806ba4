-- How `print` ends cyclic data with `<cycle>`, as in `[1,2,<cycle>]`.
--
-- A cell is open from the moment that its text begins until that text ends, and to meet an open
-- cell is to have found a cycle. The machine keeps the open cells, so marking is an effect, which
-- happens in order because a string is evaluated from left to right. `show` never marks.
module Base.Marking where

-- The field tells whether every Show instance that the printed type reaches is derived or the
-- library's. It is evaluated only when a cycle is found.
data Marking = Unmarked | Marked Bool

-- A search of the instances that a type reaches. It is Nothing once it meets one that the program
-- wrote by hand, and otherwise extends the list of the derived ones that it has visited.
type Survey = [Int] -> Maybe [Int]

-- The text that `print` writes.
showResult :: Show a => a -> String
showResult = showPrinted

-- The survey gets a stand-in for x, since x itself would keep the start of a long list alive.
showWithCycles :: forall a. Show a => a -> String
showWithCycles x = closeAllCells (showsMarking (Marked isStock) 0 x [])
  where
    isStock = case surveyShow (undefined :: a) [] of
      Just _ -> True
      Nothing -> False

marksCycles :: Marking -> Bool
marksCycles Unmarked = False
marksCycles (Marked isStock) = isStock

showCycle :: ShowS
showCycle rest = "<cycle>" ++ rest

-- Shows a cell by `inner`, in brackets if they are needed, unless the cell is open already.
showCell :: Marking -> a -> Bool -> ShowS -> ShowS
showCell Unmarked _ needsBrackets inner rest = showParen needsBrackets inner rest
showCell (Marked isStock) cell needsBrackets inner rest
  | openCell cell = showParen needsBrackets inner (closeCell rest)
  | isStock = showCycle rest
  | otherwise = showParen needsBrackets inner rest

surveyAll :: [Survey] -> Survey
surveyAll [] visited = Just visited
surveyAll (survey : others) visited = case survey visited of
  Just more -> surveyAll others more
  Nothing -> Nothing

-- Makes these surveys unless the instance with this number has been visited.
surveyOnce :: Int -> [Survey] -> Survey
surveyOnce number surveys visited
  | number `elem` visited = Just visited
  | otherwise = surveyAll surveys (number : visited)
