comment What the NASE A60 interpreter adds. In its strings of every kind, \n is a line end;

real procedure PI;
  PI := 3.141592653589793;

real procedure rand;
  rand := random;

comment Any number of actuals on one line. As an actual itself, vprint takes one;

procedure vprint(x);
begin private show(x); privatevprintend end;

procedure vprint(each);
  private show(each);

procedure vprint;
  privatevprintend;

procedure privatevprintend;
  outstring(1, "\n");

procedure private show(x);
  if machineisstring(x) then write(x) else
  begin
    outstring(1, " ");
    if machinetype(x) = 3 then outchar(1, "TF", if x then 1 else 2)
    else if machinetype(x) = 1 then private whole(1, x, 15)
    else private scientific(1, x, 15, 7);
    outstring(1, " ")
  end;

procedure write(s); string s;
  outstring(1, s);

procedure outstring(channel, s); value channel; integer channel; string s;
begin integer i;
  for i := 1 step 1 until length(s) do
    if private stands("\\n", s, i) then begin machineput(channel, 10); i := i + 1 end
    else outchar(channel, s, i)
end;

procedure print(x, width, precision); value x, width, precision; real x; integer width, precision;
  if width <= 0 & precision <= 0 then private general(1, x, 0, 6) else
  begin private general(1, x, width, private max(precision, 1)); outstring(1, " ") end;

comment Positions count from 0. A character outside the string is minus its code;

procedure insymbol(channel, s, n); value channel; integer channel, n; string s;
begin integer c;
  c := machineget(channel);
  n := if c < 0 then 0 else if private among(c, s) then machineposition(s, c) - 1 else -c
end;

procedure outsymbol(channel, s, n); value channel, n; integer channel, n; string s;
  if n < 0 then machineput(channel, -n) else if n < length(s) then outchar(channel, s, n + 1);
