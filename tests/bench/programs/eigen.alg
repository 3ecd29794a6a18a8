begin
  comment Finds the eigenvalues and vectors of symmetric matrices by Jacobi's rotations.
    Stresses the old style: procedures without parameters, every counter in the outer block;
  integer n, rounds, round, i, j, k, p, q, rotations;
  real off, theta, t, c, s, g, h, largest, total;
  array a, v[1:60, 1:60];

  procedure setup;
    for i := 1 step 1 until n do
      for j := 1 step 1 until n do
      begin
        a[i, j] := (i + j) / (round + (i - j) ^ 2);
        v[i, j] := if i = j then 1 else 0
      end setup;

  procedure measure;
  begin
    off := 0;
    for i := 1 step 1 until n - 1 do
      for j := i + 1 step 1 until n do off := off + a[i, j] ^ 2
  end measure;

  procedure rotate;
  begin
    theta := (a[q, q] - a[p, p]) / (2 * a[p, q]);
    t := 1 / (abs(theta) + sqrt(1 + theta ^ 2));
    if theta < 0 then t := -t;
    c := 1 / sqrt(1 + t ^ 2); s := t * c;
    for k := 1 step 1 until n do
    begin
      g := a[k, p]; h := a[k, q];
      a[k, p] := c * g - s * h; a[k, q] := s * g + c * h
    end;
    for k := 1 step 1 until n do
    begin
      g := a[p, k]; h := a[q, k];
      a[p, k] := c * g - s * h; a[q, k] := s * g + c * h;
      g := v[p, k]; h := v[q, k];
      v[p, k] := c * g - s * h; v[q, k] := s * g + c * h
    end;
    rotations := rotations + 1
  end rotate;

  ininteger(0, n); ininteger(0, rounds);
  rotations := 0; total := 0;
  for round := 1 step 1 until rounds do
  begin
    setup;
  sweep:
    for p := 1 step 1 until n - 1 do
      for q := p + 1 step 1 until n do
        if abs(a[p, q]) > 1#-12 then rotate;
    measure;
    if off > 1#-18 then go to sweep;
    k := 1;
    for i := 2 step 1 until n do
      if a[i, i] > a[k, k] then k := i;
    largest := a[k, k];
    total := total + largest + abs(v[k, n])
  end;
  outinteger(1, rotations); outreal(1, total); outstring(1, "\n")
end
