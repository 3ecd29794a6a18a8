begin comment The tail of each result is what a single real loses;
  real head, tail, tiny;
  procedure times(a, b, c, cc); code 31103;
  procedure show; begin outreal(1, head); outreal(1, tail / tiny); outstring(1, "\n") end;
  tiny := 2.0 ^ (-60);
  DP ADD(1, 3 * tiny, head, tail); show;
  DP SUB(1, 3 * tiny, head, tail); show;
  times(1 + 2.0 ^ (-30), 1 - 2.0 ^ (-30), head, tail); show;
  DPDIV(1, 3, head, tail); show;
  LNG ADD(1, tiny, 2, 4 * tiny, head, tail); show;
  LNG SUB(1, tiny, 2, 4 * tiny, head, tail); show;
  LNG MUL(2, tiny, 3, tiny, head, tail); show;
  LNGDIV(6, 5 * tiny, 3, tiny, head, tail); show;
  if OVERFLOW(GIANT * 2) & !OVERFLOW(GIANT) & UNDERFLOW(minreal / 2) & !UNDERFLOW(minreal) then
    outstring(1, "range\n")
end
