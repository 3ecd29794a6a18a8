begin comment The command line, and an exit status;
  outinteger(1, argumentcount); outinteger(1, integerargument(1)); outreal(1, realargument(2));
  outargument(1, 3); outterminator(1); outinteger(1, argumentcode(3, 2));
  if argumentis(3, "déjà vu") & !argumentis(3, "déjà") & !argumentis(3, "déjà vus") then
    outstring(1, "matched\n");
  exitwith(7);
  outstring(1, "not reached\n")
end
