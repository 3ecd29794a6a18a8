comment What the libraries of the Mathematisch Centrum's X1 and X8 have in common;

comment The floating layout: a sign, a mantissa of n digits that is less
  than 1, an exponent of m digits and a blank. What does not fit gets the widest form;
procedure private flot(channel, n, m, x); value channel, n, m, x; integer channel, n, m; real x;
begin integer e;
  e := machineround(x, n, true);
  if n < 1 | n > 13 | m > 3 | private places(e) > m then private flot(channel, 13, 3, x) else
  begin
    if x < 0 then outstring(channel, "-") else outstring(channel, "+");
    private fraction(channel, 0, n);
    if e < 0 then outstring(channel, "⏨-") else outstring(channel, "⏨+");
    private whole(channel, iabs(e), m); outstring(channel, " ")
  end
end;

comment The fixed layout: n digits before the point, m after it, and a blank. The X1 has the
  sign at the left, and a zero before the point. The X8 has the sign next to the number;
procedure private fixt(channel, n, m, x, signed, x8);
  value channel, n, m, x, signed, x8; integer channel, n, m; real x; Boolean signed, x8;
begin integer point, before;
  point := machineround(x, m, false);
  if n < 0 | m < 0 | n + m < 1 | n + m > 21 | point > n then private flot(channel, 13, 3, x) else
  begin
    before := private max(point, if n = 0 | x8 & m > 0 then 0 else 1);
    if x8 then private blanks(channel, n - before);
    outchar(channel, " +-", if !signed then 1 else if x < 0 then 3 else 2);
    if !x8 then private blanks(channel, n - before);
    private digits(channel, point - before + 1, point);
    private fraction(channel, point, m);
    outstring(channel, " ")
  end
end;

comment The character that has a number in the code of PRSYM and RESYM, or -1;
integer procedure private mc character(n); value n; integer n;
begin integer c;
  c := machinecharat(
    "0123456789abcdefghijklmnopqrstuvwxyz~ABCDEFGHIJKLMNOPQRSTUVWXYZ~"
    "+-×/÷↑>≥=≤<≠¬∧∨⊃≡~~~~~~,.⏨:;≔ ~~~~()[]`'~~~~~~~~~~~~~~\t\n~\"?~~~_|", n + 1);
  private mc character := if c = 126 then -1 else c
end;

procedure private mc put(channel, n); value channel, n; integer channel, n;
  if n = 92 then outstring(channel, ":=")
  else if private mc character(n) >= 0 then machineput(channel, private mc character(n))
  else outstring(channel, "?");

comment The number of a character in that code. What the code lacks is a question mark;
integer procedure private mc number(c); value c; integer c;
begin integer n;
  private mc number := if c = 42 then 66 else if c = 64 then 89 else if c = 160 then 93 else 122;
  for n := 0 step 1 until 127 do if private mc character(n) = c then private mc number := n
end;

real procedure private sum(i, a, b, x); value b; integer i, a, b; real x;
begin real s;
  s := 0;
  for i := a step 1 until b do s := s + x;
  private sum := s
end;

comment The seed of RANDOM is a real;
procedure private set random(x); value x; real x;
  seedrandom(entier((x / 1024 - entier(x / 1024)) * 2 ^ 52));
