begin comment Quotients and remainders by constants, at both ends of the integers;
  integer top, x;
  procedure show(q, r); value q, r; integer q, r; begin outinteger(1, q); outinteger(1, r) end;
  ininteger(0, top);
  for x := top, top - 1, 14, 7, 6, 0, -1, -7, -8, -15, -top, -1 - top do
  begin
    show(x % 2, x - x % 2 * 2); show(x % 8, x - x % 8 * 8); show(x % 7, x - x % 7 * 7);
    show(x % 1000003, x - x % 1000003 * 1000003); show(x % (-3), x - x % (-3) * (-3));
    if x >= 0 then begin show(x % 16, x - 16 * (x % 16)); show(x % 15, x - 15 * (x % 15)) end;
    outstring(1, "\n")
  end
end
