begin comment A check goes only where the subscript is known to be in bounds;
  integer n; ininteger(0, n);
  begin integer array a, p[1:n]; integer i, j;
    comment expect prove, no check;
    for i := 1 step 1 until n do p[i] := n + 1 - i;
    comment expect prove, no check;
    for i := 1 step 1 until n do if i != 1 then a[i - 1] := i;
    comment expect prove, no check;
    for i := n step -1 until 1 do for j := i + 1 step 1 until n do a[j - i] := j;
    comment expect check;
    for i := 1 step 1 until n do outinteger(1, a[p[i]]);
    i := 1;
    comment expect no check;
  again: a[i] := 0; i := i + 1; if i <= n then goto again;
    outinteger(1, a[n])
  end
end
