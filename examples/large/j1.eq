# The Janko group J1, with 175560 elements.
< a, b | a^2, b^3, (a*b)^7, (a*b*(a*b*a*b^-1)^3)^5, (a*b*(a*b*a*b^-1)^6*a*b*a*b*(a*b^-1)^2)^2 >
order shortlex
