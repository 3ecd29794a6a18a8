begin comment Each assignment to a controlled variable locates it before the value is evaluated;
  integer rounds; integer array a[1:1];
  integer procedure place; begin outstring(1, "V "); place := 1 end;
  integer procedure given(n); value n; integer n; begin outinteger(1, n); given := n end;
  rounds := 0;
  for a[place] := given(1) step given(2) until given(0), given(4), given(5) while rounds < 2 do
  begin rounds := rounds + 1; outstring(1, "S\n") end;
  outstring(1, "\n")
end
