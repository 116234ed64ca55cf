# Central groupoids. One axiom completes to three rules.
vars x y z

(x * y) * (y * z) = y
