begin comment A program's own names come before those of the libraries;
  integer random;
  procedure outfixed(n); value n; integer n; outinteger(1, n);
  random := 4;
  outfixed(random); outwhole(1, random, 2); outstring(1, "\n")
end
