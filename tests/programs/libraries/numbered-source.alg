begin comment A numbered file among the sources finds the others of its folder;
  array a[1:1];
  procedure halve(a, n); code 34301;
  a[1] := 5; halve(a, 1);
  outreal(1, a[1]); outstring(1, "\n")
end
