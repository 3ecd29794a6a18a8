begin comment A million gotos out of blocks with arrays fit in the memory of a few;
  integer i, n, sum;
  procedure leave(v, exit); value v; integer array v; label exit;
  begin integer array b[1:n]; b[n] := v[n]; sum := sum + b[n]; goto exit end;
  ininteger(0, n); sum := 0;
  for i := 1 step 1 until 1000000 do
  begin
    begin integer array a[1:n]; a[n] := 1; leave(a, next) end;
  next:
  end;
  outinteger(1, sum); outstring(1, "\n")
end
