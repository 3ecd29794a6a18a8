begin
  comment Jensen's device. The parameters i and term are called by name, so each use of term
    evaluates the caller's expression afresh, with the value that sum has just given to i.
    One procedure thus serves for every sum that a mathematician would write with a sigma;

  real procedure sum(i, lo, hi, term);
    value lo, hi; integer i, lo, hi; real term;
  begin
    real s;
    s := 0;
    for i := lo step 1 until hi do s := s + term;
    sum := s
  end sum;

  procedure show(what, x);
    value x; string what; real x;
  begin outstring(1, what); outreal(1, x); outstring(1, "\n") end;

  integer j, k;
  array hilbert[1:4, 1:4];
  for j := 1 step 1 until 4 do
    for k := 1 step 1 until 4 do hilbert[j, k] := 1 / (j + k - 1);

  show("1 + 2 + ... + 100         = ", sum(k, 1, 100, k));
  show("1 + 1/2 + ... + 1/100     = ", sum(k, 1, 100, 1 / k));
  show("trace of Hilbert's matrix = ", sum(k, 1, 4, hilbert[k, k]));
  show("its Frobenius norm        = ", sqrt(sum(j, 1, 4, sum(k, 1, 4, hilbert[j, k] ^ 2))))
end
