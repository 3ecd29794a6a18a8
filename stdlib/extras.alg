comment What a program of today needs beyond the Report. These are always there, and a program
  may use their names for something else;

comment Numbers at the right of a field, which grows if it must. No terminator follows;

procedure outwhole(channel, n, width); value channel, n, width; integer channel, n, width;
  private whole(channel, n, width);

procedure outfixed(channel, x, width, decimals);
  value channel, x, width, decimals; integer channel, width, decimals; real x;
  private fixed(channel, x, width, decimals);

procedure outscientific(channel, x, width, decimals);
  value channel, x, width, decimals; integer channel, width, decimals; real x;
  private scientific(channel, x, width, decimals);

comment Characters by their Unicode numbers. incode gives -1 at the end of the input;

procedure outcode(channel, c); value channel, c; integer channel, c;
  machineput(channel, c);

integer procedure incode(channel); value channel; integer channel;
  incode := machineget(channel);

comment The end of the input. endofnumbers first passes over blanks and line ends;

Boolean procedure endofinput(channel); value channel; integer channel;
  endofinput := machinepeek(channel) < 0;

Boolean procedure endofnumbers(channel); value channel; integer channel;
begin
  private skip blanks(channel);
  endofnumbers := machinepeek(channel) < 0
end;

comment Files, named by a string or by the number of a command-line argument;

procedure openinput(channel, name); value channel; integer channel; string name;
  machineopen(channel, name, 0);

procedure openinput(channel, n); value channel, n; integer channel, n;
  machineopenargument(channel, n, 0);

procedure openoutput(channel, name); value channel; integer channel; string name;
  machineopen(channel, name, 1);

procedure openoutput(channel, n); value channel, n; integer channel, n;
  machineopenargument(channel, n, 1);

procedure openappend(channel, name); value channel; integer channel; string name;
  machineopen(channel, name, 2);

procedure openappend(channel, n); value channel, n; integer channel, n;
  machineopenargument(channel, n, 2);

procedure closechannel(channel); value channel; integer channel;
  machineclose(channel);

procedure flushchannel(channel); value channel; integer channel;
  machineflush(channel);

comment The command line. Argument 0 is the name of the program;

integer procedure argumentcount;
  argumentcount := machineargumentcount;

integer procedure integerargument(n); value n; integer n;
  integerargument := machineintegerargument(n);

real procedure realargument(n); value n; integer n;
  realargument := machinerealargument(n);

integer procedure argumentcode(n, i); value n, i; integer n, i;
  argumentcode := machineargumentchar(n, i);

Boolean procedure argumentis(n, s); value n; integer n; string s;
begin integer i;
  argumentis := true;
  for i := length(s) + 1 step -1 until 1 do
    if argumentcode(n, i) != machinecharat(s, i) then argumentis := false
end;

procedure outargument(channel, n); value channel, n; integer channel, n;
begin integer i;
  i := 0;
  for i := i + 1 while argumentcode(n, i) >= 0 do machineput(channel, argumentcode(n, i))
end;

procedure exitwith(status); value status; integer status;
  machineexit(status);

comment Seconds since 1970, and seconds of processor time;

real procedure walltime;
  walltime := machineclock(false);

real procedure cputime;
  cputime := machineclock(true);

comment Random numbers. A seed always gives the same sequence, and a program starts with seed 0;

procedure seedrandom(seed); value seed; integer seed;
  private generator(true, seed);

real procedure random;
  random := private generator(false, 0) / 4294967088;

integer procedure randominteger(low, high); value low, high; integer low, high;
begin integer size, draw;
  if high < low | high / 2 - low / 2 >= 2147483543 then
    fault("randominteger needs from 1 to 4294967086 values to choose from, not",
      1.0 * high - low + 1);
  size := high - low + 1;
  comment A draw beyond the last whole multiple of the size would favour the low values;
  for draw := private generator(false, 0) - 1 while draw >= 4294967087 % size * size do;
  randominteger := low + (draw - draw % size * size)
end;

comment L'Ecuyer's MRG32k3a, whose products fit in an integer. It gives 1 to 4294967087;
integer procedure private generator(reseed, seed); value reseed, seed;
  Boolean reseed; integer seed;
begin
  own integer x0, x1, x2, y0, y1, y2; own Boolean seeded;
  integer procedure modulo(a, m); value a, m; integer a, m;
    modulo := a - a % m * m + (if a % m * m > a then m else 0);
  integer procedure next;
  begin integer x, y;
    x := modulo(1403580 * x1 - 810728 * x0, 4294967087);
    y := modulo(527612 * y2 - 1370589 * y0, 4294944443);
    x0 := x1; x1 := x2; x2 := x;
    y0 := y1; y1 := y2; y2 := y;
    next := if x > y then x - y else x - y + 4294967087
  end;
  if reseed | !seeded then
  begin integer i;
    x0 := modulo(seed, 4294967087); y0 := modulo(seed, 4294944443);
    x1 := x2 := y1 := y2 := 12345;
    seeded := true;
    comment Seeds that are close would otherwise begin with numbers that are close;
    for i := 1 step 1 until 8 do next
  end;
  private generator := if reseed then 0 else next
end;

comment The bounds of an array of any type. Dimensions are counted from 1;

integer procedure dimensions(a);
  dimensions := machinedimensions(a);

integer procedure lowerbound(a, dimension); value dimension; integer dimension;
  lowerbound := machinelowerbound(a, dimension);

integer procedure upperbound(a, dimension); value dimension; integer dimension;
  upperbound := machineupperbound(a, dimension);
