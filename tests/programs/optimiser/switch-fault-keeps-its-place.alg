begin comment The index that is out of range is in line 4, however the switches are merged;
  integer k;
  switch a := b[1];
  switch b := a[g];
  procedure f(s); switch s;
    goto s[1];
  integer procedure g; begin g := 0; k := k - 1; if k > 0 then f(a) end;
  k := 2; f(a)
end
