begin
  integer n; array a[1:2], m[1:2, 1:2]; switch s := done; Boolean b;
  procedure p; ;
  real procedure f(x); real x;
  begin f := f + 1; comment error: a function's name is a call; end;
  procedure q(g); real procedure g;
  begin g := 1; comment error: not a variable; end;
  n := a(1); comment error: square brackets;
  n := f[1]; comment error: round brackets;
  n := a; comment error: but here it has no subscripts;
  n[1] := 0; comment error: not an array;
  m[1] := 0; comment error: takes 2 subscripts, but here it has 1 subscript;
  a[b] := 0; comment error: a subscript must be a number;
  goto s; comment error: takes 1 subscript;
  n := p; comment error: gives no value;
  p := 1; comment error: has no result;
  f := 1; comment error: only inside its body;
  n; comment error: not a procedure;
  done; comment error: write `goto done`;
  n := b := 1; comment error: left parts of this assignment differ;
  for b := true, false do ; comment error: must be integer or real;
  for n := 1 step b until 2, 3 while n do ; comment error: a step; comment error: a condition;
done:
end
