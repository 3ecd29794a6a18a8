begin comment A file is written, extended and read, by its name and as the first argument;
  integer n;
  openoutput(3, "numbers.txt"); outinteger(3, 1); closechannel(3);
  openappend(3, "numbers.txt"); outinteger(3, 0); closechannel(3); openappend(4, 1); outinteger(4, 2); flushchannel(4);
  openinput(5, 1);
  for n := 0 while !endofnumbers(5) do begin ininteger(5, n); outinteger(1, n) end;
  openoutput(4, 1); outinteger(4, 3);
  openinput(0, "numbers.txt"); ininteger(0, n); outinteger(1, n);
  outstring(1, "\n");
  openinput(3, "missing.txt")
end
