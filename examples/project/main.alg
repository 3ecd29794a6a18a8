begin comment Tabulates integrals whose values are known;

  comment From quadrature.alg. The headings are compared when the objects are linked;
  real procedure integral(x, a, b, fx, diverges);
    value a, b; real x, a, b, fx; label diverges;
  code;

  comment From table.c;
  procedure row(title, area); value area; string title; real area;
  code;

  comment From the C library;
  real procedure cosh(x); value x; real x;
  code;

  real t;
  row("t^2 on 0..3", integral(t, 0, 3, t ^ 2, failed));
  row("4/(1+t^2) on 0..1", integral(t, 0, 1, 4 / (1 + t ^ 2), failed));
  row("cosh(t) on 0..1", integral(t, 0, 1, cosh(t), failed));
  row("1/t on 0..1", integral(t, 0, 1, 1 / t, failed));
  stop;
failed:
  outstring(1, "the next integral diverges\n")
end
