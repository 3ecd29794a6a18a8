comment GNU MARST's print, which shows each of its actuals on a line of channel 1. An actual that
  is an identifier is shown with its name, and an array element by element;

procedure print(eachname, each); value each; string eachname; real each;
begin private marst name(eachname); private general(1, each, 0, 12); outstring(1, "\n") end;

procedure print(eachname, each); value each; string eachname; integer each;
begin private marst name(eachname); private whole(1, each, 0); outstring(1, "\n") end;

procedure print(eachname, each); value each; string eachname; Boolean each;
begin
  private marst name(eachname);
  if each then outstring(1, "true\n") else outstring(1, "false\n")
end;

procedure print(eachname, each); string eachname, each;
begin integer i, c;
  private marst name(eachname);
  outstring(1, "\"");
  for i := 1 step 1 until length(each) do
  begin
    c := machinecharat(each, i);
    if c < 32 | c = 127 then
    begin
      outstring(1, "\\x");
      outchar(1, "01234567", c % 16 + 1); outchar(1, "0123456789ABCDEF", c - c % 16 * 16 + 1)
    end
    else if c = 34 then outstring(1, "\\\"") else machineput(1, c)
  end;
  outstring(1, "\"\n")
end;

procedure print(eachname, each); string eachname; real array each;
begin integer i;
  for i := 0 step 1 until machineelements(each) - 1 do
  begin private marst element(eachname, each, i); print(machinerealelement(each, i)) end
end;

procedure print(eachname, each); string eachname; integer array each;
begin integer i;
  for i := 0 step 1 until machineelements(each) - 1 do
  begin private marst element(eachname, each, i); print(machineintegerelement(each, i)) end
end;

procedure print(eachname, each); string eachname; Boolean array each;
begin integer i;
  for i := 0 step 1 until machineelements(each) - 1 do
  begin private marst element(eachname, each, i); print(machineintegerelement(each, i) = 1) end
end;

procedure private marst name(name); string name;
  if length(name) > 0 then begin outstring(1, name); outstring(1, " = ") end;

comment Names the element that has a number, as in "a[1,2] = ";
procedure private marst element(name, a, i); value i; string name; integer i;
begin
  procedure subscripts(d, i); value d, i; integer d, i;
  begin integer size;
    size := upperbound(a, d) - lowerbound(a, d) + 1;
    if d > 1 then begin subscripts(d - 1, i % size); outstring(1, ",") end;
    private whole(1, lowerbound(a, d) + (i - i % size * size), 0)
  end;
  outstring(1, name); outstring(1, "["); subscripts(dimensions(a), i); outstring(1, "] = ")
end;
