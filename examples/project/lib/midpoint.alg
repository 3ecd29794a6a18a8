real procedure midpoint(x, a, b, fx, n);
  value a, b, n; real x, a, b, fx; integer n;
begin comment The midpoint rule on n intervals, for an expression fx in x;
  integer i;
  real h, sum;
  h := (b - a) / n;
  sum := 0;
  for i := 1 step 1 until n do
  begin
    x := a + (i - 0.5) * h;
    sum := sum + fx
  end;
  midpoint := h * sum
end midpoint;
