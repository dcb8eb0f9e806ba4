-- Messages on standard error, written when a value is needed.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Base

trace :: String -> a -> a
trace message x = writeMessage message `seq` x

-- A message is evaluated whole before any of it is written, so one that it causes comes first.
writeMessage :: String -> Done ()
writeMessage message = evaluated message `seq` write message
  where
    evaluated [] = ()
    evaluated (c : rest) = c `seq` evaluated rest
    write [] = put#prim 2 '\n' `seq` Done ()
    write (c : rest) = put#prim 2 c `seq` write rest

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

-- As under GHC without profiling, there is no stack to write.
traceStack :: String -> a -> a
traceStack = trace

traceIO :: String -> IO ()
traceIO message = IO#prim (\_ -> writeMessage message)

putTraceMsg :: String -> IO ()
putTraceMsg = traceIO

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)

-- There is no event log, so these write nothing.

traceEvent :: String -> a -> a
traceEvent _ x = x

traceEventIO :: String -> IO ()
traceEventIO _ = return ()

traceMarker :: String -> a -> a
traceMarker _ x = x

traceMarkerIO :: String -> IO ()
traceMarkerIO _ = return ()
