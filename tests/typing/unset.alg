begin
  integer never, late, sum, i, j, count, hidden; array a[1:3];
  procedure show; outinteger(1, hidden); comment warning: `hidden` is read before;
  outinteger(1, never); comment warning: `never` is read before;
  outinteger(1, never);
  outinteger(1, late); comment warning: `late` is read before;
  late := 1;
  for i := 1 step 1 until 3 do
    for j := 1 step 1 until i do
    begin
      sum := sum + j; comment warning: `sum` is read before;
      if j > 1 then count := count + 1; comment warning: `count` is read before;
    end;
  outreal(1, a[1]); comment warning: `a` is read before;
  show
end
