comment The pieces from which the libraries build their number layouts;

procedure private repeat(channel, s, n); value channel, n; integer channel, n; string s;
begin integer i;
  for i := 1 step 1 until n do outstring(channel, s)
end;

procedure private blanks(channel, n); value channel, n; integer channel, n;
  private repeat(channel, " ", n);

integer procedure private max(a, b); value a, b; integer a, b;
  private max := if a > b then a else b;

comment Some digits of the number that was last rounded. Those before the first are zeros;
procedure private digits(channel, first, last);
  value channel, first, last; integer channel, first, last;
begin integer i;
  for i := first step 1 until last do machineput(channel, 48 + machinedigit(i))
end;

comment The point and the decimals of that number, if there are to be any;
procedure private fraction(channel, point, decimals);
  value channel, point, decimals; integer channel, point, decimals;
  if decimals > 0 then
  begin outstring(channel, "."); private digits(channel, point + 1, point + decimals) end;

comment The digits of an integer without its sign, and how many there are;
procedure private magnitude(channel, n); value channel, n; integer channel, n;
begin
  if n % 10 != 0 then private magnitude(channel, n % 10);
  machineput(channel, 48 + iabs(n - n % 10 * 10))
end;

integer procedure private places(n); value n; integer n;
  private places := if n % 10 = 0 then 1 else 1 + private places(n % 10);

comment The blanks and the minus sign before a number of some size, at the right of a field;
procedure private lead(channel, negative, size, width);
  value channel, negative, size, width; integer channel, size, width; Boolean negative;
begin
  private blanks(channel, width - size - (if negative then 1 else 0));
  if negative then outstring(channel, "-")
end;

comment The power of ten of the first digit of x, once it is rounded to some significant digits;
integer procedure private round to(x, count); value x, count; real x; integer count;
  private round to := machineround(x, count, true) - (if x = 0 then 0 else 1);

comment The four conversions of C's printf: %*ld, %*.*f, %*.*e and %*.*g. A precision of 0 asks
  the last for just enough digits to identify the number;

procedure private whole(channel, n, width); value channel, n, width; integer channel, n, width;
begin
  private lead(channel, n < 0, private places(n), width);
  private magnitude(channel, n)
end;

procedure private fixed(channel, x, width, decimals);
  value channel, x, width, decimals; integer channel, width, decimals; real x;
  private as fixed(channel, x < 0, machineround(x, decimals, false), width, decimals);

procedure private scientific(channel, x, width, decimals);
  value channel, x, width, decimals; integer channel, width, decimals; real x;
  private as scientific(channel, x < 0, private round to(x, private max(decimals, 0) + 1),
    width, decimals);

procedure private general(channel, x, width, precision);
  value channel, x, width, precision; integer channel, width, precision; real x;
begin integer e;
  e := private round to(x, precision);
  if e < -4 | e >= (if precision = 0 then 21 else precision)
  then private as scientific(channel, x < 0, e, width, machinedigitcount - 1)
  else private as fixed(channel, x < 0, e + 1, width, machinedigitcount - e - 1)
end;

comment Two ways to write the number that was last rounded;

procedure private as fixed(channel, negative, point, width, decimals);
  value channel, negative, point, width, decimals;
  integer channel, point, width, decimals; Boolean negative;
begin integer before;
  before := private max(point, 1);
  private lead(channel, negative, before + (if decimals > 0 then decimals + 1 else 0), width);
  private digits(channel, point - before + 1, point);
  private fraction(channel, point, decimals)
end;

procedure private as scientific(channel, negative, e, width, decimals);
  value channel, negative, e, width, decimals;
  integer channel, e, width, decimals; Boolean negative;
begin
  private as fixed(channel, negative, 1, width - 2 - private max(private places(e), 2), decimals);
  if e < 0 then outstring(channel, "e-") else outstring(channel, "e+");
  if iabs(e) < 10 then outstring(channel, "0");
  private magnitude(channel, e)
end;
