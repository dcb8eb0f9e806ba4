import Data.Char (digitToInt)
import Data.List

p1 = sum [x | x <- [1..999], x `mod` 3 == 0 || x `mod` 5 == 0]

p2 = sum . filter even . takeWhile (<= 4000000) $ fibs
  where fibs = 1 : scanl (+) 2 fibs

p3 = last (factor 600851475143 2)
  where factor n d | d*d > n = [n]
                   | r == 0 = d : factor q d
                   | otherwise = factor n (d+1)
          where (q,r) = n `divMod` d

p4 = maximum [x | y<-[90..99], z<-[y..99], let x=y*z, let s=show x, s==reverse s]

p5 = foldr1 lcm [1..20]

p6 = (sum [1..100])^2 - sum (map (^2) [1..100])

p8 = maximum . map (product . take 4) . filter ((>=4) . length) . tails . map digitToInt $
       "73167176531330624919225119674426574742355349194934\
       \96983520312774506326239578318016984801869478851843"

p9 = head [a*b*c | m <- [2..], n <- [1..m-1], let a = m^2-n^2
                                                  b = 2*m*n
                                                  c = m^2+n^2
                 , a+b+c==1000]

p16 = sum $ digitToInt <$> show (2^1000)

p24 = sort (permutations "01234") !! 99

main = do mapM_ print [p1,p2,p3,p4,p5,p6,toInteger p8,p9,fromIntegral p16]
          putStrLn p24
