begin comment The second call overruns its array, and must fault in its last round;
  integer n, m; integer array a[1:30];
  procedure squares(v, last); value last; integer array v; integer last;
  begin integer i;
    comment expect version, no check;
    for i := 1 step 1 until last do begin v[i] := i * i; a[1] := i end;
    outinteger(1, v[last])
  end;
  ininteger(0, n); ininteger(0, m);
  squares(a, n); squares(a, m)
end
