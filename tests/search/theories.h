/* Equations that the tests of the search share. */
#ifndef SOUR_TESTS_THEORIES_H
#define SOUR_TESTS_THEORIES_H

#define GROUP "m(e,x) = x; m(i(x),x) = e; m(m(x,y),z) = m(x,m(y,z))"
#define ENDOMORPHISM (GROUP "; h(m(x,y)) = m(h(x),h(y))")
#define ABELIAN_GROUP GROUP "; m(x,y) = m(y,x)"

/* No simplification order orients the last equation. */
#define COMMUTING_MAPS                                                                             \
    "m(m(x,y),z) = m(x,m(y,z)); m(f(x),f(y)) = f(m(x,y)); m(g(x),g(y)) = g(m(x,y)); "              \
    "m(f(x),g(y)) = m(g(y),f(x))"

/* A group given by division, in which multiplication is only defined. */
#define DIVISION                                                                                   \
    "d(x,d(d(d(e,y),z),d(d(e,x),z))) = y; m(x,y) = d(x,d(e,y)); i(x) = d(e,x); e = d(x,x)"

/* The braid monoid on three strands has no finite convergent system on these generators. */
#define BRAID "a(b(a(x))) = b(a(b(x)))"

#define QUOTIENT                                                                                   \
    "q(s(x),s(y)) = s(q(d(x,y),s(y))); q(0,s(y)) = 0; d(x,0) = x; d(s(x),s(y)) = d(x,y)"

#endif
