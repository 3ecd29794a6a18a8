begin comment One procedure by its number and by its name. The GIANT of its folder would overflow;
  array a[1:1];
  procedure reduce(a, n); code 34301;
  a[1] := 10; reduce(a, 1); halve(a, 1);
  outreal(1, a[1]); outstring(1, "\n")
end
