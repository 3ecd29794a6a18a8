real procedure square(x); value x; real x;
begin comment needed: yes; integer spare; square := product(x, x) end;
real procedure broken; broken := undeclared;
