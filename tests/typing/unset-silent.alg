begin comment Each read here comes after an assignment, though not in the text;
  integer i, j, k, previous, inner, skipped, jumped, given, global, input;
  own integer calls; array a[1:3];
  procedure show; outinteger(1, global);
  procedure set; global := 1;
  real procedure sum(term, k); real term; integer k; begin k := 1; sum := term end;
  procedure fill(v); array v; v[1] := 0;
  for i := 1 step 1 until 3 do
  begin
    if i > 1 then outinteger(1, previous);
    for j := 2 step 1 until i do outinteger(1, inner);
    previous := inner := i
  end;
  set; show; fill(a); calls := calls + 1;
  outreal(1, sum(a[k] * k, k));
  ininteger(0, input);
  given := if input > 0 then 1 else 2;
  for i := 1, 2 do
  begin
    if i = 1 then goto first;
    outinteger(1, skipped);
  first: skipped := given
  end;
  goto later;
back: outinteger(1, jumped); stop;
later: jumped := 1; goto back
end
