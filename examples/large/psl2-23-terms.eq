# PSL(2, 23), stated with the group axioms and not as a presentation.
vars x y z
order lpo
precedence i > * > e > t > s

e * x = x
i(x) * x = e
(x * y) * z = x * (y * z)

let r = s * s * s * s * t * s * s * s * s * s * s * s * s * s * s * s * s * t
t * t = e
s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s * s = e
s * t * s * t * s * t = e
r * r = e
