begin comment Jensen's device leaves no thunk, also when the procedure is recursive;
  integer n, i; real x;
  real procedure sum(k, lo, hi, term); value lo, hi; integer k, lo, hi; real term;
  begin real s; s := 0; for k := lo step 1 until hi do s := s + term; sum := s end;
  real procedure halves(t, a, b, depth, f); value a, b, depth; real t, a, b, f; integer depth;
    if depth = 0 then begin t := (a + b) / 2; halves := (b - a) * f end
    else halves := halves(t, a, (a + b) / 2, depth - 1, f) + halves(t, (a + b) / 2, b, depth - 1, f);
  ininteger(0, n);
  comment expect inline, no thunk;
  outreal(1, sum(i, 1, n, 1 / i));
  comment expect clone, no thunk;
  outreal(1, halves(x, 0, 1, n % 4, x * x))
end
