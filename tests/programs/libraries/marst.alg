begin comment print takes any number of actuals of any kind;
  integer i; real x; Boolean b; integer array m[0:1, -1:0]; array v[1:1]; Boolean array t[3:3];
  i := 7; x := 1 / 3; b := true; v[1] := 1#20; t[3] := false;
  m[0, -1] := 1; m[0, 0] := 2; m[1, -1] := 3; m[1, 0] := maxint;
  print(i, x, b, i + 1, "a \"b\"\n");
  print(m, v, t)
end
