begin comment std: modified;
  integer i; real x; integer array v[1:2];
  procedure loose(a); ; comment error: `--std=common` and `--std=revised` accept;
  procedure byname(y); real y; ;
  procedure byvalue(y, w); value y, w; real y; array w; ;
  procedure vector(w); array w; ;
  procedure function(f); real procedure f; ;
  byname(x); byvalue(i, v); function(entier); i := x := 2 ^ i % 2;
  byname(1); comment error: `--std=common`;
  vector(v); comment error: `--std=common`;
  begin
    own array fixed[-1:+1];
    own array moving[1:i]; comment error: are constants;
  end;
  for v[1] := 1 do ; comment error: has no subscripts;
1: ; comment error: no integer labels;
end
