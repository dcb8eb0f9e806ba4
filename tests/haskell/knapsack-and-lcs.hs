import Data.List
import Data.Function

items = [("map",9,150),("compass",13,35),("water",15,200),("sandwich",5,160),("tin",6,45),("apple",3,40)]

knapsack cap = foldr add (repeat (0,[])) items !! cap where
	add (name,w,v) row = left ++ zipWith max right new where
		new = map (\(val,names) -> (val+v, name:names)) row
		(left,right) = splitAt w row

lcs xs ys = reverse . last $ foldl row (map (const []) (undefined:ys)) xs
	where
	row prev x = scanl cell [] (zip3 ys prev (tail prev))
		where cell l (y,d,u)
			| x == y = x:d
			| otherwise = maximumBy (compare `on` length) [l,u]

change coins n = foldl (\t c -> let (a,b) = splitAt c t; r = a ++ zipWith (+) b r in r) (1:repeat 0) coins !! n

main = do
	print (knapsack 30)
	putStrLn (lcs "thisisatest" "testing123testing")
	print (change [1,2,5,10,20,50,100,200] 200)
