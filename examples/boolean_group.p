% A monoid in which every square is the identity is commutative.
cnf(left_identity, axiom, mul(e, X) = X).
cnf(right_identity, axiom, mul(X, e) = X).
cnf(associative, axiom, mul(mul(X, Y), Z) = mul(X, mul(Y, Z))).
cnf(square, hypothesis, mul(X, X) = e).
cnf(commutes, negated_conjecture, mul(a, b) != mul(b, a)).
