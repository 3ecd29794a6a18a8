begin comment The chain is the same however much is inlined, and hides the standard procedures;
  real procedure root(x); value x; real x;
    root := sqrt(x);
  procedure show(x); value x; real x;
  begin outreal(1, root(x)); outstring(1, "\n") end;
  real x;
  inreal(0, x);
  show(x); show(-x);
  outstring(1, "not reached\n")
end
