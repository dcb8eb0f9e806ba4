-- The conditionals of CPP choose among pragmas, imports and statements.
{-# LANGUAGE CPP #-}
#if __GLASGOW_HASKELL__ >= 706
{-# LANGUAGE MultiWayIf #-}
#endif
#if !MIN_VERSION_base(4,8,0)
import No.Such.Module
#endif
#define LEVEL 2

main = do
#ifdef mingw32_HOST_OS
  this is not Haskell ( at all
#elif LEVEL > 1 && defined(__GLASGOW_HASKELL__)
  putStrLn (if | True -> "chosen")
#  undef LEVEL
#else
  putStrLn "other"
#endif
#ifndef LEVEL
  putStrLn "gone"
#endif
