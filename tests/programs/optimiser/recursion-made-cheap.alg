begin comment A tail call is a jump, and equal calls of a pure function are made once;
  integer a, b, n;
  integer procedure gcd(a, b); value a, b; integer a, b;
    comment expect tail-call;
    gcd := if b = 0 then a else gcd(b, a - a % b * b);
  integer procedure choose(n, k); value n, k; integer n, k;
    comment expect unfold, reuse;
    choose := if k = 0 | k = n then 1 else choose(n - 1, k - 1) + choose(n - 1, k);
  ininteger(0, a); ininteger(0, b); ininteger(0, n);
  outinteger(1, gcd(a, b)); outinteger(1, choose(n, 5))
end
