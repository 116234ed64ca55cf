% convergent: 10 rules
% --order kbo --precedence 'i > * > e' --weights 'i=0'
cnf(rule_1, axiom, i(e) = e).
cnf(rule_2, axiom, '*'(e,X0) = X0).
cnf(rule_3, axiom, '*'(X0,e) = X0).
cnf(rule_4, axiom, i(i(X0)) = X0).
cnf(rule_5, axiom, '*'(X0,i(X0)) = e).
cnf(rule_6, axiom, '*'(i(X0),X0) = e).
cnf(rule_7, axiom, i('*'(X0,X1)) = '*'(i(X1),i(X0))).
cnf(rule_8, axiom, '*'('*'(X0,X1),X2) = '*'(X0,'*'(X1,X2))).
cnf(rule_9, axiom, '*'(X0,'*'(i(X0),X1)) = X1).
cnf(rule_10, axiom, '*'(i(X0),'*'(X0,X1)) = X1).
