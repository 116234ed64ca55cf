# The Hall-Janko group J2, with 604800 elements.
< a, b | a^2, b^3, (a*b)^7, (a*b^-1*a*b)^12,
         (a*b*a*b*a*b^-1*a*b*a*b^-1*a*b^-1*a*b*a*b*a*b^-1*a*b^-1*a*b*a*b^-1)^3 >
order shortlex
