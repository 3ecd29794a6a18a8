begin
  procedure down(n); value n; integer n;
  begin integer array a[1:n]; a[n] := n; down(n); outinteger(1, a[n]) end;
  down(1000)
end
