begin
  comment Filters a signal again and again by the radix-2 fast Fourier transform.
    Stresses loops with variable steps, and subscripts that are not simple counters;
  integer n, rounds;
  ininteger(0, n); ininteger(0, rounds);
  begin
    array x, y[0:n - 1], cosine, sine[0:n % 2 - 1];
    integer i, r; real angle, check;

    procedure exchange(a, b);
      real a, b;
    begin
      real t;
      t := a; a := b; b := t
    end exchange;

    procedure transform(re, im, n, direction);
      value n, direction; array re, im; integer n; real direction;
    begin
      integer i, j, k, half, stride; real wr, wi, tr, ti;
      j := 0;
      for i := 0 step 1 until n - 2 do
      begin
        if i < j then
        begin exchange(re[i], re[j]); exchange(im[i], im[j]) end;
        k := n % 2;
        for k := k while k <= j do
        begin j := j - k; k := k % 2 end;
        j := j + k
      end;
      for half := 1, 2 * half while half < n do
      begin
        stride := n % (2 * half);
        for k := 0 step 2 * half until n - 1 do
          for i := k step 1 until k + half - 1 do
          begin
            j := i + half;
            wr := cosine[(i - k) * stride]; wi := direction * sine[(i - k) * stride];
            tr := wr * re[j] - wi * im[j]; ti := wr * im[j] + wi * re[j];
            re[j] := re[i] - tr; im[j] := im[i] - ti;
            re[i] := re[i] + tr; im[i] := im[i] + ti
          end
      end
    end transform;

    for i := 0 step 1 until n % 2 - 1 do
    begin
      angle := 6.283185307179586 * i / n;
      cosine[i] := cos(angle); sine[i] := sin(angle)
    end;
    check := 0;
    for r := 1 step 1 until rounds do
    begin
      for i := 0 step 1 until n - 1 do
      begin x[i] := r / (i + r); y[i] := 0 end;
      transform(x, y, n, -1);
      for i := 0 step 1 until n - 1 do
      begin x[i] := x[i] / (n + i); y[i] := y[i] / (n + i) end;
      transform(x, y, n, 1);
      check := check + x[1] + abs(y[n % 3])
    end;
    outreal(1, check); outstring(1, "\n")
  end
end
