title: begin
  integer used, spare; comment warning: `spare` is never used;
  own array table[1:2]; comment warning: `table` is never used;
  switch s := done; comment warning: `s` is never used;
  integer procedure alone(n); value n; integer n; comment warning: `alone` is never used;
    alone := if n = 0 then 0 else alone(n - 1);
  procedure ignore(x); real x; ;
  real procedure hypot(x, y); value x, y; real x, y; code;
  ignore(used);
idle: ; comment warning: `idle` is never used;
done:
end
