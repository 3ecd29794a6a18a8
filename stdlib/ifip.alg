comment The primitives of IFIP's Report on Input-Output Procedures (1964), and what IBM's
  System/360 ALGOL added to them;

comment A character that is not in the string gives 0, or minus its code if it is a control
  character such as a line end;
procedure insymbol(channel, s, n); value channel; integer channel, n; string s;
begin integer c;
  c := private take(channel);
  n := if c < 32 & !private among(c, s) then -c else machineposition(s, c)
end;

procedure outsymbol(channel, s, n); value channel, n; integer channel, n; string s;
  if n > 0 then outchar(channel, s, n) else machineput(channel, if n = 0 then 32 else -n);

procedure inboolean(channel, b); value channel; integer channel; Boolean b;
  b := private truth(channel);

procedure outboolean(channel, b); value channel, b; integer channel; Boolean b;
  if b then outstring(channel, "'TRUE'  ") else outstring(channel, "'FALSE' ");

comment Whole arrays, row by row. IBM has a t in the name for integers and a b for Booleans;

procedure inarray(channel, a); value channel; integer channel;
begin integer i;
  for i := 0 step 1 until machineelements(a) - 1 do machinesetelement(a, i, machineinreal(channel))
end;

procedure intarray(channel, a); value channel; integer channel; integer array a;
  inarray(channel, a);

procedure inbarray(channel, a); value channel; integer channel; Boolean array a;
begin integer i;
  for i := 0 step 1 until machineelements(a) - 1 do
    machinesetelement(a, i, if private truth(channel) then 1 else 0)
end;

procedure outarray(channel, a); value channel; integer channel; real array a;
begin integer i;
  for i := 0 step 1 until machineelements(a) - 1 do outreal(channel, machinerealelement(a, i))
end;

procedure outarray(channel, a); value channel; integer channel; integer array a;
  outtarray(channel, a);

procedure outtarray(channel, a); value channel; integer channel; integer array a;
begin integer i;
  for i := 0 step 1 until machineelements(a) - 1 do
    outinteger(channel, machineintegerelement(a, i))
end;

procedure outbarray(channel, a); value channel; integer channel; Boolean array a;
begin integer i;
  for i := 0 step 1 until machineelements(a) - 1 do
    outboolean(channel, machineintegerelement(a, i) = 1)
end;

comment IBM's control of a data set, whose records are lines here. An odd function up to 13
  reports a quantity, and the next even one sets it: the position in the line (1), the line (3),
  the length of a line (5), the lines in a section (7), the blanks that end a number (9), and
  whether the data set is open (11). 14 skips some lines, and 15 goes to a line of a new section.
  Channel 0 is moved by reading and any other by writing;
procedure sysact(channel, function, quantity); value channel, function;
  integer channel, function, quantity;
begin
  own integer array setting[0:15, 3:6]; own Boolean array changed[0:15, 3:6];
  integer which, n;
  procedure lines(count); value count; integer count;
  begin integer last;
    last := machineline(channel) + count;
    if channel != 0 then private repeat(channel, "\n", count)
    else for n := 0 while machineline(0) < last & machinepeek(0) >= 0 do machineget(0)
  end;
  procedure move(column); value column; integer column;
  begin
    if column < machinecolumn(channel) then lines(1);
    if channel != 0 then private blanks(channel, column - machinecolumn(channel))
    else for n := machinepeek(0) while machinecolumn(0) < column & n >= 0 & n != 10 do
      machineget(0)
  end;
  if channel < 0 | channel > 15 then fault("sysact has data sets 0 to 15, not", channel);
  if function < 1 | function > 15 then fault("sysact has functions 1 to 15, not", function);
  which := (function + 1) % 2;
  if function = 1 then quantity := machinecolumn(channel) + 1
  else if function = 2 then move(quantity - 1)
  else if function = 3 | function = 13 then quantity := machineline(channel)
  else if function = 4 then
  begin
    n := quantity;
    if n < machineline(channel) then fault("sysact cannot go back to line", n);
    lines(n - machineline(channel))
  end
  else if function = 14 then lines(quantity)
  else if function = 15 then
  begin
    if machinecolumn(channel) > 0 then lines(1);
    if channel != 0 & machineline(channel) > 1 then outstring(channel, "\f");
    lines(quantity - 1)
  end
  else if function = 2 * which then
  begin
    setting[channel, which] := quantity; changed[channel, which] := true;
    if function = 12 & setting[channel, which] = 0 then machineclose(channel)
  end
  else quantity := if changed[channel, which] then setting[channel, which]
    else if function = 5 then 80 else if function = 7 then 0 else if function = 9 then 2 else 1
end;
