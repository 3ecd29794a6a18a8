begin comment Every exponent and every terminator, and the end of the file as the last;
  integer i, n; real x;
  for i := 1 step 1 until 3 do begin ininteger(0, n); outinteger(1, n) end;
  for i := 1 step 1 until 8 do begin inreal(0, x); outreal(1, x) end;
  outstring(1, "\n")
end
