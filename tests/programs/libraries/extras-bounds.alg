begin comment Bounds of arrays of every type, also as formals, and the clocks;
  integer array a[-3:4, 2:9]; Boolean array b[5:4]; real array c[0:0];
  procedure show(v); real array v; begin outinteger(1, lowerbound(v, 1)); outinteger(1, upperbound(v, 1)) end;
  outinteger(1, dimensions(a)); outinteger(1, lowerbound(a, 1)); outinteger(1, upperbound(a, 2));
  outinteger(1, lowerbound(b, 1)); outinteger(1, upperbound(b, 1)); show(c);
  if walltime > 1#9 & cputime > 0 then outstring(1, "clocks\n");
  outinteger(1, upperbound(a, 3))
end
