% incomplete (the step limit was reached): 6 rules so far
% --order lpo --precedence 'i > * > e'
cnf(rule_1, axiom, '*'(e,X0) = X0).
cnf(rule_2, axiom, '*'(i(e),X0) = X0).
cnf(rule_3, axiom, '*'(i(X0),X0) = e).
cnf(rule_4, axiom, '*'('*'(X0,X1),X2) = '*'(X0,'*'(X1,X2))).
cnf(rule_5, axiom, '*'(i(i(X0)),e) = X0).
cnf(rule_6, axiom, '*'(i(X0),'*'(X0,X1)) = X1).
