begin
  comment Evaluates single and double integrals by adaptive Simpson quadrature.
    Stresses a recursive procedure whose variable and integrand are called by name;
  integer rounds, r; real tolerance, x, y, c, line, area;

  real procedure integral(x, a, b, fx);
    value a, b; real x, a, b, fx;
  begin
    real fa, fm, fb;

    real procedure refine(a, b, fa, fm, fb, whole, eps);
      value a, b, fa, fm, fb, whole, eps; real a, b, fa, fm, fb, whole, eps;
    begin
      real m, fl, fr, left, right;
      m := (a + b) / 2;
      x := (a + m) / 2; fl := fx;
      x := (m + b) / 2; fr := fx;
      left := (m - a) / 6 * (fa + 4 * fl + fm);
      right := (b - m) / 6 * (fm + 4 * fr + fb);
      refine := if abs(left + right - whole) <= 15 * eps then left + right
        else refine(a, m, fa, fl, fm, left, eps / 2) + refine(m, b, fm, fr, fb, right, eps / 2)
    end refine;

    x := a; fa := fx;
    x := (a + b) / 2; fm := fx;
    x := b; fb := fx;
    integral := refine(a, b, fa, fm, fb, (b - a) / 6 * (fa + 4 * fm + fb), tolerance)
  end integral;

  inreal(0, tolerance); ininteger(0, rounds);
  line := area := 0;
  for r := 1 step 1 until rounds do
  begin
    c := 1 + r / rounds;
    line := line + integral(x, -1, 1, 1 / (0.001 * c + x * x));
    line := line + integral(x, 0, c, x * sqrt(x));
    area := area + integral(x, 0, 2, integral(y, 0, x, (x + y) / (c + x * x * y)))
  end;
  outreal(1, line); outreal(1, area); outstring(1, "\n")
end
