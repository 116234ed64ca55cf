% ground-convergent: 2 rules and 1 equation
% --order lpo --precedence '+ > 0'
cnf(rule_1, axiom, '+'('0',X0) = X0).
cnf(rule_2, axiom, '+'(X0,'0') = X0).
cnf(equation_1, axiom, '+'(X0,X1) = '+'(X1,X0)).
