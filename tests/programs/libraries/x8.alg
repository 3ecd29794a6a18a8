begin comment The layouts of the X8, whose printer has lines of 144 characters;
  integer i;
  PRINT(READ); PRINT(-1 / 3); PRINTTEXT("|"); NLCR;
  FIXT(4, 0, -56.789); FIXT(2, 3, 0.0496); ABSFIXT(3, 0, 0); TAB; PRSYM(10); CARRIAGE(2);
  SPACE(140); FIXT(2, 0, 1); FIXT(2, 0, 2); NEW PAGE;
  PUTEXT("tape"); FIXP(1, 1, INPROD(i, 1, 2, i, i)); PUNCH(REMAINDER(-7, 4)); PUSYM(STRINGSYMBOL(1, "xy")); PUNLCR;
  if time >= 0 then PUHEP(REHEP);
  EXIT;
  PRINTTEXT("not reached")
end
