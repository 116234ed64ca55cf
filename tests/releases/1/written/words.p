% convergent: 18 rules
% --order kbo --precedence 'b^-1 > b > a^-1 > a'
% the group has 60 elements
cnf(rule_1, axiom, 'a^-1'(X0) = a(X0)).
cnf(rule_2, axiom, a(a(X0)) = X0).
cnf(rule_3, axiom, b(b(X0)) = 'b^-1'(X0)).
cnf(rule_4, axiom, b('b^-1'(X0)) = X0).
cnf(rule_5, axiom, 'b^-1'(b(X0)) = X0).
cnf(rule_6, axiom, 'b^-1'('b^-1'(X0)) = b(X0)).
cnf(rule_7, axiom, b(a(b(a(b(X0))))) = a('b^-1'(a('b^-1'(a(X0)))))).
cnf(rule_8, axiom, 'b^-1'(a('b^-1'(a('b^-1'(X0))))) = a(b(a(b(a(X0)))))).
cnf(rule_9, axiom, a(b(a(b(a('b^-1'(X0)))))) = 'b^-1'(a('b^-1'(a(b(X0)))))).
cnf(rule_10, axiom, a('b^-1'(a('b^-1'(a(b(X0)))))) = b(a(b(a('b^-1'(X0)))))).
cnf(rule_11, axiom, b(a('b^-1'(a('b^-1'(a(X0)))))) = 'b^-1'(a(b(a(b(X0)))))).
cnf(rule_12, axiom, 'b^-1'(a(b(a(b(a(X0)))))) = b(a('b^-1'(a('b^-1'(X0)))))).
cnf(rule_13, axiom, b(a(b(a('b^-1'(a(b(a(X0)))))))) = a('b^-1'(a(b(a('b^-1'(a('b^-1'(X0))))))))).
cnf(rule_14, axiom, 'b^-1'(a('b^-1'(a(b(a('b^-1'(a(X0)))))))) = a(b(a('b^-1'(a(b(a(b(X0))))))))).
cnf(rule_15, axiom, b(a('b^-1'(a(b(a('b^-1'(a('b^-1'(X0))))))))) = 'b^-1'(a(b(a('b^-1'(a(b(a(X0))))))))).
cnf(rule_16, axiom, 'b^-1'(a(b(a('b^-1'(a(b(a(b(X0))))))))) = b(a('b^-1'(a(b(a('b^-1'(a(X0))))))))).
cnf(rule_17, axiom, 'b^-1'(a(b(a('b^-1'(a(b(a('b^-1'(X0))))))))) = b(a('b^-1'(a(b(a('b^-1'(a(b(X0)))))))))).
cnf(rule_18, axiom, b(a('b^-1'(a(b(a('b^-1'(a(b(a(X0)))))))))) = a(b(a('b^-1'(a(b(a('b^-1'(a(b(X0))))))))))).
