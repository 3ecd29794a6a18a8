begin
  integer n, n; comment error: first declared here, as an integer variable;
  real x;
  Boolean array x[1:2]; comment error: `x` is declared twice;
  integer procedure f; f := 1;
  real procedure f(y); real y; f := y; comment error: `f` is declared twice;
  n := true; comment error: cannot assign;
  x[1] := x;
  n := f(f);
again: n := 1;
again: goto again; comment error: `again` is declared twice;
end
