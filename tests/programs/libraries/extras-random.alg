begin comment A seed fixes the sequence, and draws are spread evenly;
  integer array count[-2:2]; integer i, k; real first;
  first := random;
  seedrandom(0);
  if random = first then outstring(1, "seed 0 is the start\n");
  seedrandom(-5); outreal(1, random); outreal(1, random); outstring(1, "\n");
  for i := -2 step 1 until 2 do count[i] := 0;
  for i := 1 step 1 until 5000 do begin k := randominteger(-2, 2); count[k] := count[k] + 1 end;
  for i := -2 step 1 until 2 do outinteger(1, count[i]);
  outstring(1, "\n")
end
