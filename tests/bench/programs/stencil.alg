begin
  comment Lets heat diffuse over a square plate, and then runs a wave along a string.
    Stresses stencils: loops that read neighbouring elements of array parameters;
  integer n, steps;

  procedure diffuse(n, old, new);
    value n; integer n; array old, new;
  begin
    integer i, j;
    for i := 1 step 1 until n do
      for j := 1 step 1 until n do
        new[i, j] := 0.2 *
          (old[i, j] + old[i - 1, j] + old[i + 1, j] + old[i, j - 1] + old[i, j + 1])
  end diffuse;

  procedure vibrate(m, now, other);
    value m; integer m; array now, other;
  begin
    integer i;
    for i := 1 step 1 until m do
      other[i] := 2 * now[i] - other[i] + 0.25 * (now[i - 1] - 2 * now[i] + now[i + 1])
  end vibrate;

  ininteger(0, n); ininteger(0, steps);
  begin
    array a, b[0:n + 1, 0:n + 1], u, v[0:50 * n + 1];
    integer i, j, m, t; real heat, swing;
    m := 50 * n;
    for i := 0 step 1 until n + 1 do
      for j := 0 step 1 until n + 1 do
        a[i, j] := b[i, j] := if i = 0 then 100 else j / (i + j);
    for i := 0 step 1 until m + 1 do u[i] := v[i] := i * (m + 1 - i) / m;
    for t := 1 step 1 until steps do
    begin
      diffuse(n, a, b); diffuse(n, b, a);
      vibrate(m, u, v); vibrate(m, v, u)
    end;
    heat := swing := 0;
    for i := 1 step 1 until n do
      for j := 1 step 1 until n do heat := heat + a[i, j];
    for i := 1 step 1 until m do swing := swing + u[i];
    outreal(1, heat); outreal(1, swing); outstring(1, "\n")
  end
end
