-- A lazy pattern cures a stall: a client and a server that feed each other.
-- `patient` sends its first request before it looks at a reply, and the first line prints.
-- `eager` lacks only the ~, so it waits for a reply to a request that it has yet to send.
patient, eager :: Integer -> [Integer] -> [Integer]
patient request ~(reply : later) = request : patient reply later
eager   request  (reply : later) = request : eager reply later

talk client = requests
  where
    requests = client 1 replies
    replies  = map (* 2) requests

main = do
  print (take 6 (talk patient))
  print (take 6 (talk eager))
