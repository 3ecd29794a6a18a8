begin comment The layouts of the X1;
  integer i;
  print(1, -2.5, 1 / 3); TAB; print(read + read); NLCR;
  FIXT(4, 0, -56.789); FIXT(2, 3, 0.0496); ABSFIXT(3, 1, -7.25); FIXT(0, 2, 0.5); NLCR;
  FLOT(4, 2, -1.234); FLOT(3, 0); FIXT(1, 0, 9.6); NLCR;
  PRINTTEXT("sum"); SPACE(2); print(SUM(i, 1, 4, i * EVEN(i)), XEEN(6)); NLCR;
  for i := RESYM while i != 119 do begin print(i); PRSYM(i); PRSYM(93) end;
  SETRANDOM(TIMEOFDAY);
  if TIMEOFDAY < 86400 & RANDOM < 1 then NLCR
end
