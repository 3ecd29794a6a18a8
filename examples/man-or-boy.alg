begin
  comment Knuth's test of 1964, which tells the compilers that get recursion and non-local
    names right from the others. Each B that is handed on belongs to one activation of A,
    and changes the k of that activation, however many have begun since;

  integer procedure A(k, x1, x2, x3, x4, x5);
    value k; integer k, x1, x2, x3, x4, x5;
  begin
    integer procedure B;
    begin
      k := k - 1;
      B := A := A(k, B, x1, x2, x3, x4)
    end B;
    if k <= 0 then A := x4 + x5 else B
  end A;

  integer k;
  for k := 0 step 1 until 15 do outinteger(1, A(k, 1, -1, -1, 1, 0));
  outstring(1, "\n")
end
