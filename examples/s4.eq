# The symmetric group on four points, by its three adjacent transpositions.
order kbo
precedence c > b > a

a(a(x)) = x
b(b(x)) = x
c(c(x)) = x
a(b(a(b(a(b(x)))))) = x
b(c(b(c(b(c(x)))))) = x
a(c(a(c(x)))) = x
