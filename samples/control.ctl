-- The paper's delimited control: 2 + 4 + 3.
-- withSubCont captures `if □ then 3 else 4`, up to the prompt p. Each
-- pushSubCont puts it back, first for False and then for True.
let p = newPrompt
in 2 + pushPrompt p
         (if withSubCont p (λk.pushSubCont k False + pushSubCont k True)
          then 3
          else 4)
