begin comment Storage is cleared when it is used again, also where the stack has been;
  integer i, n, sum;
  procedure down(k); value k; integer k; if k > 0 then begin down(k - 1); sum := sum + 1 end;
  sum := 0; down(100000); outinteger(1, sum);
  for n := 10, 100000, 50, 7500000 do
  begin integer array a[1:n];
    sum := 0;
    for i := 1 step 1 until n do begin sum := sum + a[i]; a[i] := i end;
    outinteger(1, sum)
  end;
  outstring(1, "\n")
end
