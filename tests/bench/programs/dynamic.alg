begin
  comment Finds the edit distances of random words and packs knapsacks, by dynamic programming.
    Stresses integer tables, loops that count down, and minima that no branch predictor guesses;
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

  integer procedure min(a, b);
    value a, b; integer a, b;
    min := if a < b then a else b;

  integer procedure distance(s, t, n);
    value n; integer array s, t; integer n;
  begin
    integer array d[0:n, 0:n];
    integer i, j;
    for i := 0 step 1 until n do d[i, 0] := d[0, i] := i;
    for i := 1 step 1 until n do
      for j := 1 step 1 until n do
        d[i, j] := min(min(d[i - 1, j], d[i, j - 1]) + 1,
          d[i - 1, j - 1] + (if s[i] = t[j] then 0 else 1));
    distance := d[n, n]
  end distance;

  integer procedure knapsack(weight, worth, n, capacity);
    value n, capacity; integer array weight, worth; integer n, capacity;
  begin
    integer array best[0:capacity];
    integer i, c, with;
    for c := 0 step 1 until capacity do best[c] := 0;
    for i := 1 step 1 until n do
      for c := capacity step -1 until weight[i] do
      begin
        with := best[c - weight[i]] + worth[i];
        if with > best[c] then best[c] := with
      end;
    knapsack := best[capacity]
  end knapsack;

  ininteger(0, n); ininteger(0, rounds);
  begin
    integer array s, t, weight, worth[1:n];
    integer i, r, edits, packed;
    seed := 1; edits := packed := 0;
    for r := 1 step 1 until rounds do
    begin
      for i := 1 step 1 until n do
      begin
        s[i] := random(4); t[i] := random(4);
        weight[i] := 1 + random(50); worth[i] := random(1000)
      end;
      edits := edits + distance(s, t, n);
      packed := packed + knapsack(weight, worth, n, 2 * n)
    end;
    outinteger(1, edits); outinteger(1, packed); outstring(1, "\n")
  end
end
