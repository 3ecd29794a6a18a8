real procedure same(x); value x; real x; same := result(x);
real procedure result(x); value x; real x; result := x;
procedure count(a, b); real a, b; ;
procedure mode(a); value a; real a; ;
procedure hidden; ;
