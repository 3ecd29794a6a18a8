begin comment The arms of a conditional actual are numbers or labels, as the formal asks;
  integer round;
  procedure show(n); value n; integer n; outinteger(1, n);
  procedure leave(l); label l; goto l;
  procedure call(p); procedure p; p(if round = 1 then (1) else 2);
  procedure either(u); begin outinteger(1, u); goto u end;
  round := 1; call(show); call(leave); outstring(1, "skipped ");
01: round := 2; call(show); call(leave); outstring(1, "skipped ");
2: show(3); leave(if round = 2 then 3 else last); outstring(1, "skipped ");
3: either(4); outstring(1, "skipped ");
4: last: outstring(1, "\n")
end
