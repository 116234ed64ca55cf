# convergent: 18 rules
# the group has 60 elements
order kbo
precedence b^-1 > b > a^-1 > a
group < a, b |
  a^-1 -> a,
  a^2 -> 1,
  b^2 -> b^-1,
  b*b^-1 -> 1,
  b^-1*b -> 1,
  b^-2 -> b,
  b*a*b*a*b -> a*b^-1*a*b^-1*a,
  b^-1*a*b^-1*a*b^-1 -> a*b*a*b*a,
  a*b*a*b*a*b^-1 -> b^-1*a*b^-1*a*b,
  a*b^-1*a*b^-1*a*b -> b*a*b*a*b^-1,
  b*a*b^-1*a*b^-1*a -> b^-1*a*b*a*b,
  b^-1*a*b*a*b*a -> b*a*b^-1*a*b^-1,
  b*a*b*a*b^-1*a*b*a -> a*b^-1*a*b*a*b^-1*a*b^-1,
  b^-1*a*b^-1*a*b*a*b^-1*a -> a*b*a*b^-1*a*b*a*b,
  b*a*b^-1*a*b*a*b^-1*a*b^-1 -> b^-1*a*b*a*b^-1*a*b*a,
  b^-1*a*b*a*b^-1*a*b*a*b -> b*a*b^-1*a*b*a*b^-1*a,
  b^-1*a*b*a*b^-1*a*b*a*b^-1 -> b*a*b^-1*a*b*a*b^-1*a*b,
  b*a*b^-1*a*b*a*b^-1*a*b*a -> a*b*a*b^-1*a*b*a*b^-1*a*b
>
