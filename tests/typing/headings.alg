begin
  procedure a(x, x); integer x; ; comment error: two formals;
  procedure b(x); value y; real x; ; comment error: `y` is not a formal of `b`;
  procedure c(x); real x; Boolean x; x := true; comment error: twice in the specification part;
  procedure d(x); value x, x; real x; ; comment error: twice in the value part;
  procedure e(x); value x; x := 1; comment error: needs a specification;
  procedure f(s); value s; switch s; ; comment error: no value to pass;
  procedure g(g); real g; ; comment error: `--std=revised` accepts;
  c(false)
end
