begin comment An actual that grows with each recursive call cannot be cloned away;
  integer n;
  integer procedure nest(k, x); value k; integer k, x;
    comment expect thunk;
    nest := if k = 0 then x else nest(k - 1, x + k);
  ininteger(0, n); outinteger(1, nest(n, 100))
end
