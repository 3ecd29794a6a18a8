begin comment Round 21 divides by zero and round 22 has a negative root: the division is the fault;
  integer n, i; array a, b, c[1:40];
  ininteger(0, n);
  for i := 1 step 1 until 40 do begin a[i] := 21 - i; b[i] := i - 21 end;
  comment expect vectorise;
  for i := 1 step 1 until n do
    c[i] := sqrt(a[i])
      / b[i];
  outreal(1, c[1])
end
