begin comment Reading starts at the top, and writing truncates;
  integer n;
  outinteger(7, 111); outinteger(7, 222); ininteger(7, n); outinteger(1, n);
  outinteger(7, 3); ininteger(7, n); outinteger(1, n); outstring(1, "\n");
  ininteger(7, n)
end
