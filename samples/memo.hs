-- Lost sharing: a table that should be made only once.
-- `:break bind table` stops at every call of `ways`, so nothing is
-- remembered. In `shared`, the table is outside the function.
ways n = table !! n
  where table = 1 : 1 : map (\k -> ways (k - 1) + ways (k - 2)) [2 ..]

shared = (once !!)
  where once = 1 : 1 : map (\k -> shared (k - 1) + shared (k - 2)) [2 ..]

main = do
  print (ways 12)
  print (shared 12)
