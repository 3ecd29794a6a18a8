begin comment A label value that leads into a for statement is a fault at that label;
  integer i;
  procedure leave(exit); value exit; label exit; goto exit;
  outstring(1, "before\n");
  leave(inside);
  for i := 1, 2 do
    inside: outinteger(1, i);
  outstring(1, "after\n")
end
