begin comment Blank lines after the last number are not another number;
  integer c; real x, sum;
  for c := incode(0) while c != 10 do outcode(1, c);
  sum := 0;
  for x := 0 while !endofnumbers(0) do begin inreal(0, x); sum := sum + x end;
  outreal(1, sum);
  if endofinput(0) then outinteger(1, incode(0));
  outstring(1, "\n")
end
