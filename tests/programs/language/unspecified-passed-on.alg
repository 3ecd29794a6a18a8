begin comment An unspecified formal can be handed to a formal of any specification;
  integer i; integer array a[1:2]; switch s := done;
  procedure byvalue(x); value x; real x; outreal(1, x);
  procedure byname(x); integer x; x := x + 1;
  procedure vector(v); value v; array v; outreal(1, v[2] / 2);
  procedure function(f); real procedure f; outreal(1, f(16));
  procedure text(t); string t; outstring(1, t);
  procedure choose(w); switch w; goto w[1];
  procedure all(n, v, f, t, w);
  begin
    byvalue(n); byname(n); byvalue(+n); byname(v[1]); byvalue(v[1]); vector(v);
    function(f); byvalue(f(4)); byvalue(n ^ (-1)); outinteger(1, n ^ n % 3); text(t); choose(w)
  end;
  i := 1; a[1] := 6; a[2] := 9;
  all(i, a, sqrt, "text", s);
  outstring(1, "skipped");
done: outstring(1, "\n")
end
