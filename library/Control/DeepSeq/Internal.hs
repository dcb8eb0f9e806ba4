-- The class NFData, with its instances for the Prelude's types. Other modules of the library import
-- this one to give their own types an instance, so that Control.DeepSeq need not import them all.
module Control.DeepSeq.Internal (NFData (rnf), rwhnf, deepseq) where

import Base

infixr 0 `deepseq`

class NFData a where
  rnf :: a -> ()

rwhnf :: a -> ()
rwhnf x = x `seq` ()

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

instance NFData Int where
  rnf = rwhnf

instance NFData Integer where
  rnf = rwhnf

instance NFData Word where
  rnf = rwhnf

instance NFData Float where
  rnf = rwhnf

instance NFData Double where
  rnf = rwhnf

instance NFData Char where
  rnf = rwhnf

instance NFData Bool where
  rnf = rwhnf

instance NFData Ordering where
  rnf = rwhnf

instance NFData () where
  rnf = rwhnf

instance NFData (a -> b) where
  rnf = rwhnf

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (x : xs) = rnf x `seq` rnf xs

instance NFData a => NFData (NonEmpty a) where
  rnf (x :| xs) = rnf x `seq` rnf xs

instance NFData a => NFData (Maybe a) where
  rnf Nothing = ()
  rnf (Just x) = rnf x

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf (Left x) = rnf x
  rnf (Right y) = rnf y

instance NFData a => NFData (Ratio a) where
  rnf (n :% d) = rnf n `seq` rnf d

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f)
    => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
    => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f
    `seq` rnf g

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code
