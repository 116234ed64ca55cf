# The 60 rotations of an icosahedron.
< a, b | a^2, b^3, (a*b)^5 >
