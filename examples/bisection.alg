begin
  comment Finds zeros by bisection. The function is a parameter, and so is the label to which
    zero goes when it has no answer: a go to statement may leave any number of procedures;

  real procedure zero(f) between: (a, b) failing: (no change of sign);
    value a, b; real procedure f; real a, b; label no change of sign;
  begin
    real middle; integer left;
    left := sign(f(a));
    if left = sign(f(b)) then go to no change of sign;
    for middle := (a + b) / 2 while a < middle & middle < b do
      if sign(f(middle)) = left then a := middle else b := middle;
    zero := b
  end zero;

  procedure solve(equation, f, a, b);
    value a, b; string equation; real procedure f; real a, b;
  begin
    real x;
    outstring(1, equation);
    x := zero(f, a, b, none);
    outstring(1, " at x = "); outreal(1, x);
    go to done;
  none:
    outstring(1, " has no change of sign");
  done:
    outstring(1, "\n")
  end solve;

  real procedure wallis(x); value x; real x; wallis := x ^ 3 - 2 * x - 5;

  solve("x^3 - 2x - 5 = 0", wallis, 2, 3);
  solve("sin x = 0", sin, 3, 4);
  solve("exp x = 0", exp, -1, 1)
end
