-- Evaluating data all the way down, to normal form.
module Control.DeepSeq
  ( NFData (rnf), deepseq, force, ($!!), (<$!!>), rwhnf
  , NFData1 (liftRnf), rnf1, NFData2 (liftRnf2), rnf2
  ) where

import Base
import Control.DeepSeq.Internal

infixr 0 $!!
infixl 4 <$!!>

force :: NFData a => a -> a
force x = rnf x `seq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = rnf x `seq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 x = liftRnf rnf x

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 x = liftRnf2 rnf rnf x

instance NFData1 [] where
  liftRnf reduce xs = foldr (\x rest -> reduce x `seq` rest) () xs

instance NFData1 NonEmpty where
  liftRnf reduce (x :| xs) = liftRnf reduce (x : xs)

instance NFData1 Maybe where
  liftRnf reduce x = maybe () reduce x

instance NFData a => NFData1 (Either a) where
  liftRnf reduce x = liftRnf2 rnf reduce x

instance NFData a => NFData1 ((,) a) where
  liftRnf reduce x = liftRnf2 rnf reduce x

instance NFData2 Either where
  liftRnf2 reduceLeft reduceRight x = either reduceLeft reduceRight x

instance NFData2 (,) where
  liftRnf2 reduceFirst reduceSecond (x, y) = reduceFirst x `seq` reduceSecond y
