begin comment The encoding and the line ends of an input make no difference;
  integer i, n; real x;
  ininteger(0, n); outinteger(1, n); inreal(0, x); outreal(1, x);
  for i := 1 step 1 until 4 do begin inchar(0, "aé \n", n); outinteger(1, n) end;
  outstring(1, "\n")
end
