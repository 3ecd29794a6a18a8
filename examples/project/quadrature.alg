comment A file with no program exports its procedures;

real procedure integral(x, a, b, fx, diverges);
  value a, b; real x, a, b, fx; label diverges;
begin comment Doubles the number of points until two estimates agree. The name
    midpoint is not declared here, so it is found in the folder lib;
  integer n;
  real previous, estimate;
  previous := midpoint(x, a, b, fx, 1);
  n := 1;
  for n := 2 * n while n < 1000000 do
  begin
    estimate := midpoint(x, a, b, fx, n);
    if abs(estimate - previous) < 0.000000001 then goto converged;
    previous := estimate
  end;
  goto diverges;
converged:
  integral := estimate
end integral;
