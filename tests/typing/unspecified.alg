begin
  procedure p(u);
  begin
    u := u + 1; u[1] := u(2, "s"); u; goto u; goto u[1];
    if u then outstring(1, u); p(if u then u else u);
    u := (u + 1) & true; comment error: must be Boolean, not a number;
    u := here; comment error: cannot assign a label;
  here:
  end;
  p(p)
end
