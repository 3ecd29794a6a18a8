begin comment Each relation between vectors, starting from an odd and from an even element;
  integer n, first, i; real x, s; array a, b[1:20]; integer array c, d[1:20];
  ininteger(0, n); x := n % 2;
  for first := 1, 2 do
  begin
    for i := 1 step 1 until n do a[i] := c[i] := i;
    comment expect vectorise;
    for i := first step 1 until n do b[i] := if a[i] >= x then 1 else x;
    comment expect vectorise;
    for i := first step 1 until n do a[i] := if x = a[i] then 0 else x;
    comment expect vectorise;
    for i := first step 1 until n do b[i] := if a[i] < b[i] then 3 else b[i];
    comment expect vectorise;
    for i := first step 1 until n do d[i] := if 7 > c[i] then n else first;
    s := 0;
    for i := 1 step 1 until n do s := 2 * s + a[i] + b[i] + d[i];
    outreal(1, s)
  end
end
