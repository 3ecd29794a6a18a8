begin integer n;
  ininteger(0, n); outstring(1, "before\n");
  begin array a[1:n]; a[n] := 1; outreal(1, a[n]) end
end
