begin integer n;
  ininteger(0, n);
  begin array a[1:n, 1:n, -n:n]; a[n, n, n] := 1; outreal(1, a[n, n, n]) end
end
