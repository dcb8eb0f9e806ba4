{-# LANGUAGE NamedFieldPuns #-}
-- A compiler for a small imperative language, and the machine that runs its code.
module Main
    ( main
    -- * Syntax
    , Stmt (While, If)
    ) where

import           Data.List  (find)
import           Data.Maybe (fromJust)
import Prelude hiding (Left, Right, (.), EQ, LT, GT)

infixr 9 .
(f . g) x = f $ g $ x

infix 1 :=
data Expr
    = N Integer -- ^ a literal
    | V Char
    | Bin Op Expr Expr
data Op = Add | Sub | Mul | Div | LT | EQ
    deriving
        ( Eq
        , Show
        , Enum
        )
data Stmt = Char := Expr | While Expr [Stmt] | If Expr [Stmt] [Stmt] | Out Expr
data Instr = Push Integer | Load Char | Store Char | Do Op | Jz Int | Jmp Int | Emit deriving Show

data VM = VM
    { pc    :: !Int      -- ^ the next instruction
    , stack :: [Integer]
    , vars  :: Char -> Integer
    }

comp
  :: Stmt
  -> [Instr]
comp (x := e) = expr e ++ [Store x]
comp (Out e) = expr e ++ [Emit]
comp (While c b) = let { t = expr c ; body = concatMap comp b }
                   in t ++ Jz (length body + 1) : body ++ [Jmp $ -(length t + length body + 2)]
comp (If c a b) =
    let
        [x, y] = map (concatMap comp) [a, b]
    in
        expr c ++ [Jz $ length x + 1] ++ x ++ [Jmp $ length y] ++ y

expr (N n) = [Push n]
expr (V v) = [Load v]
expr (Bin o a b) = concat [expr a, expr b, [Do o]]

run code = go VM { pc = 0, stack = [], vars = \v -> error ("unset " ++ [v]) }
  where
    go vm@VM { pc, stack, vars }
        | pc >= length code = []
        | otherwise =
            case (code !! pc, stack) of
                (Push n, _) -> next vm { stack = n : stack }
                (Load v, _) -> let x = vars v in x `seq` next vm { stack = x : stack }
                (Store v, x : s) ->
                    next vm { stack = s, vars = \w -> if w == v then x else vars w }
                (Do o, b : a : s) -> next vm { stack = (ops !! fromEnum o) a b : s }
                (Jz d, 0 : s) -> go vm { pc = pc + 1 + d, stack = s }
                (Jz _, _ : s) -> next vm { stack = s }
                (Jmp d, _) -> go vm { pc = pc + 1 + d }
                (Emit, x : s) -> x : next vm { stack = s }
      where
        next m = go m { pc = succ pc }
    ops = [(+), (-), (*), div, truth (<), truth (==)]
    truth f = (toInteger . fromEnum) .: f
    (.:) = (.) . (.)

collatz =
    [ 'n' := N 7
    , While (Bin LT (N 1) (V 'n'))
        [ Out (V 'n')
        , If (Bin EQ (V 'n') (Bin Mul (N 2) (Bin Div (V 'n') (N 2))))
            ['n' := Bin Div (V 'n') (N 2)]
            ['n' := Bin Add (N 1) (Bin Mul (N 3) (V 'n'))]
        ]
    ]

main = do
    let code = concatMap comp collatz
    print $ drop 20 code
    print . run $ code
