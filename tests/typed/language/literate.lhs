A literate file with classes, and with directives among its prose.

> {-# LANGUAGE CPP #-}
> class Greeting a where
>   greeting :: a -> String

The instance depends on the compiler.

#ifdef __GLASGOW_HASKELL__

> instance Greeting () where
>   greeting () = "hello"

#else

> instance Greeting () where
>   greeting () = "who?"

#endif

> main = putStrLn (greeting ())
