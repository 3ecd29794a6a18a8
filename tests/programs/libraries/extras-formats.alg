begin comment The layouts are those of printf's %*ld, %*.*f and %*.*e;
  real x;
  for x := 0, 0.5, 1.5, -2.675, 0.000049, -0.001, 99.995001, 1234567.891, 1#22, 1.5#-300 do
  begin
    outfixed(1, x, 10, 2); outstring(1, "|"); outfixed(1, x, 0, 0); outstring(1, "|");
    outscientific(1, x, 12, 3); outstring(1, "|"); outscientific(1, x, 0, 0); outstring(1, "|\n")
  end;
  outfixed(1, 0.1, 0, 30); outstring(1, "\n");
  outwhole(1, 0, 3); outwhole(1, -42, 6); outwhole(1, 12345, 2); outwhole(1, -1 - maxint, 21);
  outstring(1, "\n")
end
