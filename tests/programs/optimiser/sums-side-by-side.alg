begin comment Four inner products run together, unless the product overwrites a factor;
  integer n, i, j; array p, q, r[1:12, 1:12];
  procedure multiply(a, b, c); array a, b, c;
  begin integer i, j, k; real s;
    for i := 1 step 1 until n do
      comment expect jam;
      for j := 1 step 1 until n do
      begin s := 0;
        for k := 1 step 1 until n do s := s + a[i, k] * b[k, j];
        c[i, j] := s
      end;
    outreal(1, c[1, 2]); outreal(1, c[n, n]); outreal(1, c[3, 5])
  end;
  ininteger(0, n);
  for i := 1 step 1 until n do for j := 1 step 1 until n do p[i, j] := q[j, i] := 1 / (i + 3 * j);
  multiply(p, q, r); multiply(p, q, p);
  for i := 1 step 1 until n do
    comment expect jam;
    for j := 1 step 1 until n do
    begin integer k;
      comment expect carry;
      for k := 1 step 1 until n do r[i, j] := r[i, j] + p[i, k] * q[k, j]
    end;
  outreal(1, r[2, 7]); outreal(1, r[n, n])
end
