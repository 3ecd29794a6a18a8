begin
  comment Solves Kepler's equation along many orbits, and tabulates a log-normal density.
    Stresses the standard functions, entier, rounding and real powers;
  integer n, rounds, i, r, bin, turns; real pi, e, mean, anomaly, angles, x, mass;
  integer array histogram[0:10];

  real procedure eccentric(mean, e);
    value mean, e; real mean, e;
  begin
    real x, change;
    x := mean;
    for change := 1, change while abs(change) > 0.000000001 do
    begin
      change := (x - e * sin(x) - mean) / (1 - e * cos(x));
      x := x - change
    end;
    eccentric := x
  end eccentric;

  real procedure density(x, sigma);
    value x, sigma; real x, sigma;
    density := exp(-ln(x) ^ 2 / (2 * sigma ^ 2)) / (x * sigma * sqrt(2 * pi));

  ininteger(0, n); ininteger(0, rounds);
  pi := 4 * arctan(1); angles := mass := 0;
  for bin := 0 step 1 until 10 do histogram[bin] := 0;
  for r := 1 step 1 until rounds do
  begin
    e := 0.6 * r / rounds;
    for i := 1 step 1 until n do
    begin
      mean := 0.37 * i;
      turns := entier(mean / (2 * pi));
      anomaly := eccentric(mean - 2 * pi * turns, e);
      angles := angles + abs(arctan(sqrt((1 + e) / (1 - e)) * sin(anomaly / 2)));
      bin := 10 * anomaly / (2 * pi);
      histogram[bin] := histogram[bin] + 1;
      x := 8 * i / n;
      mass := mass + x ^ e * density(x, 0.5 + e)
    end
  end;
  outreal(1, angles); outreal(1, mass);
  outinteger(1, histogram[0]); outinteger(1, histogram[5]); outstring(1, "\n")
end
