begin
  comment Prints a long table of squares, roots and reciprocals, with each number in base 16.
    Stresses outinteger, outreal, outchar and outstring;
  integer n, i;

  procedure hexadecimal(k);
    value k; integer k;
  begin
    if k >= 16 then hexadecimal(k % 16);
    outchar(1, "0123456789abcdef", k - k % 16 * 16 + 1)
  end hexadecimal;

  ininteger(0, n);
  for i := 1 step 1 until n do
  begin
    outinteger(1, i); outinteger(1, (i % 10) ^ 2 - 1000 * i);
    outstring(1, "root "); outreal(1, sqrt(i));
    outstring(1, "reciprocal "); outreal(1, 1 / i);
    outstring(1, "hex "); hexadecimal(i); outstring(1, "\n")
  end
end
