begin comment The usual ways of asking whether one integer divides another, also for negative ones;
  integer n, top, m;
  procedure show(b); value b; Boolean b; if b then outstring(1, "T") else outstring(1, "F");
  ininteger(0, top); ininteger(0, m);
  for n := -top step 1 until top, -1 - maxint, maxint do
  begin
    show(n % 2 * 2 = n); show(n != 4 * (n % 4)); show(n - n % 8 * 8 = 0); show(n - n % 2 * 2 = 1);
    show(n = n % m * m); show(n % 6 * 6 = n); outstring(1, " ")
  end
end
