real procedure product(x, y); value x, y; real x, y; product := x * y;
real procedure twice(x); value x; real x; begin comment needed: yes; twice := 2 * x end;
