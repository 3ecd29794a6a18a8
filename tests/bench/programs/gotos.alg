begin
  comment Shell's sort, binary search and a polynomial by Horner's rule, as a flow chart has them.
    Stresses loops that are made of labels and go to statements;
  integer n, rounds, seed;

  integer procedure random(limit);
    value limit; integer limit;
  begin
    integer high;
    high := seed % 44488;
    seed := 48271 * (seed - high * 44488) - 3399 * high;
    if seed < 0 then seed := seed + 2147483647;
    random := seed - seed % limit * limit
  end random;

  procedure sort(a, n);
    value n; integer array a; integer n;
  begin
    integer gap, i, j, x;
    gap := 1;
  widen:
    gap := 3 * gap + 1;
    if gap < n then go to widen;
  pass:
    gap := gap % 3; i := gap + 1;
  take:
    if i > n then go to passed;
    x := a[i]; j := i;
  shift:
    if j <= gap then go to put;
    if a[j - gap] <= x then go to put;
    a[j] := a[j - gap]; j := j - gap;
    go to shift;
  put:
    a[j] := x; i := i + 1;
    go to take;
  passed:
    if gap > 1 then go to pass
  end sort;

  integer procedure rank(a, n, x);
    value n, x; integer array a; integer n, x;
  begin
    integer lo, hi, middle;
    lo := 0; hi := n;
  halve:
    if lo >= hi then go to found;
    middle := (lo + hi + 1) % 2;
    if a[middle] <= x then lo := middle else hi := middle - 1;
    go to halve;
  found:
    rank := lo
  end rank;

  procedure horner(c, degree, x, y, n);
    value degree, n; array c, x, y; integer degree, n;
  begin
    integer i, k;
    i := 0;
  clear:
    i := i + 1; y[i] := 0;
    if i < n then go to clear;
    k := degree;
  power:
    i := 1;
  point:
    y[i] := y[i] * x[i] + c[k];
    i := i + 1;
    if i <= n then go to point;
    k := k - 1;
    if k >= 0 then go to power
  end horner;

  ininteger(0, n); ininteger(0, rounds);
  begin
    integer array a[1:n]; array x, y[1:n], c[0:100];
    integer i, r, ranks; real total;
    seed := 1; ranks := 0; total := 0; r := 0;
  round:
    r := r + 1; i := 0;
  fill:
    i := i + 1; a[i] := random(100000); x[i] := a[i] / 100000;
    if i < n then go to fill;
    sort(a, n);
    i := 0;
  look:
    ranks := ranks + rank(a, n, random(100000)); i := i + 1;
    if i < n then go to look;
    i := 0;
  coefficient:
    c[i] := 1 / (i + r); i := i + 1;
    if i <= 100 then go to coefficient;
    horner(c, 100, x, y, n);
    total := total + y[1] + y[n];
    if r < rounds then go to round;
    outinteger(1, ranks); outreal(1, total); outstring(1, "\n")
  end
end
