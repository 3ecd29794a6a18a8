begin comment outreal is "%.12g " and outinteger is "%ld ";
  real x; integer n;
  for x := 0, -1.5, 100, 1 / 3, 0.0001, 0.00001234, 999999999999.4, 999999999999.5, 1#100, maxreal, minreal / 4, epsilon do
    outreal(1, x);
  for n := 0, -7, 100, maxint, -1 - maxint do outinteger(1, n);
  outterminator(1); outstring(1, "\n")
end
