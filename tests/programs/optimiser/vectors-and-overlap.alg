begin comment One loop is vectorised, and its guard sends overlapping calls to the plain loop;
  integer n, i, shift; array a, b[-2:40];
  procedure advance(to, from, by); value by; array to, from; integer by;
  begin integer k;
    comment expect vectorise, no check;
    for k := 1 step 1 until n do to[k] := from[k + by] * 0.5 + from[0]
  end;
  procedure show; begin outreal(1, a[n]); outreal(1, a[n - 1]); outreal(1, a[2]); outstring(1, "\n") end;
  ininteger(0, n);
  for shift := -2 step 1 until 2 do
  begin
    for i := -2 step 1 until 40 do a[i] := b[i] := i * i + 1;
    advance(a, b, shift); show; advance(a, a, shift); show
  end;
  comment expect not-vectorised, carry;
  for i := 1 step 1 until n do a[i] := a[i - 1] * 0.5 + b[i];
  show;
  comment expect vectorise;
  for i := n step -1 until 1 do a[i] := a[i - 1] + a[i];
  show
end
