# Distributive lattices. Normal forms are joins of meets, none of which absorbs another.
ac | &
x | (x & y) = x
x & (x | y) = x
x & (y | z) = (x & y) | (x & z)
