import Data.List

type Cell  = (Int, Int)
type Board = [Cell]

neighbours :: Cell -> [Cell]
neighbours (x, y) = [ (x + dx, y + dy)
                    | dx <- [-1 .. 1]
                    , dy <- [-1 .. 1]
                    , (dx, dy) /= (0, 0)
                    ]

step :: Board -> Board
step board =
    [ c | cs@(c : _) <- group . sort $ concatMap neighbours board
        , case length cs of { 3 -> True; 2 -> c `elem` board; _ -> False } ]

render :: Board -> String
render b = unlines [ [ if (x, y) `elem` b then '#' else '.' | x <- [0 .. 4] ] | y <- [0 .. 3] ]

main :: IO ()
main = sequence_ . intersperse (putChar '\n') . map (putStr . render) . take 3 $ iterate step glider
  where glider = [(1, 0), (2, 1), (0, 2), (1, 2), (2, 2)]
