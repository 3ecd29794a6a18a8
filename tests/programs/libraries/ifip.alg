begin comment Symbols, truth values and whole arrays;
  integer i, n; Boolean b; array a[1:2, 1:2]; integer array k[1:3]; Boolean array t[1:2];
  for i := 1 step 1 until 4 do begin insymbol(0, "abc", n); outinteger(1, n); outsymbol(1, "ABC", n) end;
  inarray(0, a); intarray(0, k); inboolean(0, b); inbarray(0, t);
  outreal(1, a[1, 2]); outarray(1, a); outarray(1, k); outtarray(1, k); outboolean(1, b); outbarray(1, t);
  outsymbol(1, "", -10)
end
