# Reversal of trees with the leaves a and b, for `sour prove --induction`.
rev(a) = a
rev(b) = b
rev(x . y) = rev(y) . rev(x)
