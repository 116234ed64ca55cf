% convergent: 6 rules
% --order lpo --precedence 'f > g > c'
cnf(rule_1, axiom, f(c) = g(c)).
cnf(rule_2, axiom, f(g(c)) = g(g(c))).
cnf(rule_3, axiom, f(g(g(c))) = g(g(g(c)))).
cnf(rule_4, axiom, f(g(g(g(c)))) = g(g(g(g(c))))).
cnf(rule_5, axiom, f(g(g(g(g(c))))) = g(g(g(g(g(c)))))).
cnf(rule_6, axiom, f(g(g(g(g(g(c)))))) = g(g(g(g(g(g(c))))))).
