# PSL(2, 61), with 113460 elements, in Sunday's presentation.
< t, s | t^2, s^61, (s*t)^3, (s^4*t*s^31*t)^2 >
order shortlex
