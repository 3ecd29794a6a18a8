begin comment Positions count characters, not bytes. A NUL outside the string follows its end;
  integer i, n;
  outinteger(1, length("aΣ⏨𝑥")); outchar(1, "aΣ⏨𝑥", 4); outchar(1, "aΣ⏨𝑥", 2); outterminator(1);
  for i := 1 step 1 until 4 do begin inchar(0, "aΣ⏨Σ", n); outinteger(1, n) end;
  outstring(1, "\n")
end
