begin comment A simple name formal is passed on with its type, but an array is passed on as itself;
  real x; real array a[1:1];
  procedure asreal(v); real v; begin outreal(1, v); v := 7.7 end;
  procedure asinteger(v); integer v; asreal(v);
  procedure reals(b); real array b; begin outreal(1, b[1]); b[1] := 7.7 end;
  procedure integers(b); integer array b; begin outinteger(1, b[1]); reals(b) end;
  x := a[1] := 2.6;
  asinteger(x); outreal(1, x); outstring(1, "\n");
  integers(a); outreal(1, a[1]); outstring(1, "\n")
end
