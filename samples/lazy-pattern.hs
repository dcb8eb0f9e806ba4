-- A lazy pattern cures a stall of client and server.
-- `patient` sends a request before it looks at a reply, so its line prints.
-- `eager` lacks only the ~: it waits for the reply to an unsent request.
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
