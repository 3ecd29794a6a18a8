begin comment A matrix kept in one dimension has a product in its subscript;
  integer n; ininteger(0, n);
  begin array a[1:n * n]; integer i, j;
    for i := 1 step 1 until n do
      comment expect version, no check;
      for j := 1 step 1 until n do a[(i - 1) * n + j] := i - j;
    outreal(1, a[n]); outreal(1, a[n * n - 1])
  end
end
