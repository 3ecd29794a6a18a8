begin comment There is one own array, so a formal sees what a deeper activation makes of it;
  procedure p(n); value n; integer n;
  begin own integer array a[1:n];
    procedure add(x); integer x; x := x + 100;
    procedure q(b); integer array b;
    begin
      if n < 3 then p(n + 1);
      b[1] := b[1] + 10; add(b[3]);
      outinteger(1, b[1]); outinteger(1, b[3])
    end;
    a[n] := n; q(a); outinteger(1, a[1])
  end;
  p(1)
end
