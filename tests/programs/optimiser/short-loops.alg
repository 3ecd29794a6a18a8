begin comment Constant rounds are written out, a fill is done at once, and a minimum needs no branch;
  integer n, i, least; integer array v[1:3], w[1:60]; Boolean array seen[1:60];
  ininteger(0, n);
  comment expect flatten;
  for i := 1 step 1 until 3 do v[i] := n * i;
  comment expect fill;
  for i := 2 step 1 until n do seen[i] := true;
  outinteger(1, i);
  for i := 1 step 1 until 60 do w[i] := if seen[i] then 100 - i else v[2];
  least := maxint;
  comment expect select, unroll;
  for i := 1 step 1 until n + 2 do if w[i] < least then least := w[i];
  outinteger(1, least); outinteger(1, w[1]); outinteger(1, w[n + 1])
end
