begin
  integer i;
  procedure fail; begin outstring(2, "no"); stop end;
  integer procedure half(n); integer n; comment warning: `half` can end without;
    if n > 0 then half := 1;
  integer procedure skips(n); integer n; comment warning: `skips` can end without;
  begin if n > 0 then goto out; skips := 1; out: end;
  integer procedure empty(n); integer n; comment warning: `empty` can end without;
    for i := 1 step 1 until n do empty := i;
  integer procedure arms(n); integer n;
    if n > 0 then arms := 1 else if n < 0 then fault("n", n) else fail;
  integer procedure leaves(n); integer n;
  begin if n > 0 then leaves := 1 else goto done end;
  integer procedure nested(n); integer n;
  begin procedure set; nested := n; set end;
  integer procedure search(n); integer n;
  begin
    for i := 1, i + 1 while true do if i > n then begin search := i; goto found end;
  found:
  end;
  integer procedure rounds(n); integer n;
    for i := 1 step 1 until 3 do rounds := n;
  integer procedure switched(n); integer n; comment warning: `switched` can end without;
  begin switch s := one, two; goto s[n]; one: switched := 1; two: end;
  outinteger(1, half(1) + skips(1) + empty(1) + arms(1) + leaves(1) + nested(1));
  outinteger(1, search(1) + rounds(1) + switched(1));
done:
end
