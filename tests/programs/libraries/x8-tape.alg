begin comment The X8 has what the X1 has;
  integer i; real x;
  SETRANDOM(0.25); x := RANDOM; SETRANDOM(0.25);
  if RANDOM = x then PUSYM(RESYM);
  FLOT(2, 1, SUM(i, 1, 3, EVEN(i))); RUNOUT; ABSFIXP(1, 0, -3); STOPCODE; PRSYM(92); PRSYM(119)
end
