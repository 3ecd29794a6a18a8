comment The library of the English Electric KDF9's Whetstone and Kidsgrove compilers. A device
  is the channel with its number if that has a file. Otherwise every reader (such as 20) is
  standard input, and every punch (10), printer (30) and tape (100) standard output;

integer procedure private reader(device); value device; integer device;
  private reader := if machinebound(device) then device else 0;

integer procedure private writer(device); value device; integer device;
  private writer := if machinebound(device) then device else 1;

comment A channel opens when it is first used, and turns round when it is used the other way.
  So claiming a device, or finding a tape by its label, only has to put it at its start;

procedure open(device); value device; integer device;
  close(device);

procedure close(device); value device; integer device;
  if machinebound(device) then machineclose(device);

procedure find(device, name); value device; integer device; string name;
  close(device);

procedure rewind(device); value device; integer device;
  close(device);

procedure interchange(device); value device; integer device;
  machineflush(private writer(device));

comment Layout. A gap is blank tape;

procedure newline(device, n); value device, n; integer device, n;
  private repeat(private writer(device), "\n", n);

procedure space(device, n); value device, n; integer device, n;
  private blanks(private writer(device), n);

procedure tab(device, n); value device, n; integer device, n;
  private repeat(private writer(device), "\t", n);

procedure gap(device, n); value device, n; integer device, n;
  machineflush(private writer(device));

comment Text. The Flexowriter's asterisk stood for a blank, and transcriptions have _ or $;

procedure write text(device, s); value device; integer device; string s;
  private edited text(private writer(device), s, "*_$", "");

comment Copies up to the one character of s, or from the first of its two up to the second;
procedure copy text(from, to, s); value from, to; integer from, to; string s;
begin integer c;
  from := private reader(from);
  if length(s) > 1 then
  begin for c := private take(from) while c != machinecharat(s, 1) do end;
  for c := private take(from) while c != machinecharat(s, length(s)) do
    machineput(private writer(to), c)
end;

comment Numbers;

real procedure read(device); value device; integer device;
begin
  read := private tape number(private reader(device));
  machineget(private reader(device))
end;

Boolean procedure readboolean(device); value device; integer device;
  readboolean := private truth(private reader(device));

procedure writeboolean(device, b); value device, b; integer device; Boolean b;
  if b then write text(device, "true{c}") else write text(device, "false{c}");

procedure output(device, x); value device, x; integer device; real x;
  write(device, format("+d.ddddddddddd⏨+nd;c"), x);

comment Turns a layout such as 3s-ndd.ddsdd⏨+ndc into an integer for write. Its parts are
  blanks (s), a sign, digits (d, or n to blank leading zeros) with a point and single blanks
  among them, an exponent, blanks, a semicolon, and new lines (c) or a new page (p);
integer procedure format(s); string s;
begin integer i, c, packed, digits, before, gaps, blanks;
  procedure advance;
  begin
    i := i + 1; c := machinecharat(s, i);
    if private is blank(c) then advance
  end;
  comment The position in the set of the next character, which is then passed, or else 0;
  integer procedure one of(set); string set;
  begin
    one of := machineposition(set, c);
    if private among(c, set) then advance
  end;
  integer procedure run of(set); string set;
    run of := if one of(set) > 0 then 1 + run of(set) else 0;
  integer procedure spaces;
  begin integer n;
    n := 0;
    for n := n while private is digit(c) & n < 100 do n := 10 * n + one of("0123456789") - 1;
    spaces := run of("sS") + private max(n - 1, 0)
  end;
  comment 0 for no sign, 1 for minus only, 2 for either, and 3 for either at the far left;
  integer procedure sign;
    sign := if one of("≠±#") > 0 then 3 else one of("-+");
  procedure positions;
    for i := i while digits < 24 & private among(c, "dDnN0") do
    begin
      if blanks > 0 then gaps := gaps + 2 ^ digits;
      advance; digits := digits + 1;
      blanks := run of("sS")
    end;
  procedure pack(n, radix); value n, radix; integer n, radix;
    if n < radix then packed := packed * radix + n
    else fault("the layout has too many of one thing before its character", i);

  i := packed := digits := gaps := blanks := 0;
  advance;
  pack(spaces, 64);
  pack(sign, 4);
  pack(if private among(c, "nN") then 1 else 0, 2);
  positions; before := digits;
  if one of(".") > 0 then positions;
  pack(before, 25); pack(digits - before, 25); pack(gaps, 2 ^ 24);
  if one of("⏨º@&~#'v₁") > 0 then
  begin
    run of("₀"); pack(private max(sign, 1), 4); run of("nNdD");
    blanks := 0
  end
  else pack(0, 4);
  pack(blanks + spaces, 64);
  pack(one of(";"), 2);
  pack(run of("cC"), 8);
  pack(run of("pP"), 2);
  if c >= 0 | digits = 0 then fault("the layout makes no sense at its character", i);
  format := packed
end;

comment A number that is too large for its layout, or has no place for its minus, takes more room;
procedure write(device, layout, x); value device, layout, x; integer device, layout; real x;
begin
  integer channel, page, lines, semicolon, trailing, exponent, gaps, after, before, suppress,
    signing, point, e, i, first;
  integer procedure unpack(radix); value radix; integer radix;
  begin unpack := layout - layout % radix * radix; layout := layout % radix end;
  procedure sign(y, kind); value y, kind; real y; integer kind;
    if y < 0 then outstring(channel, "-") else if kind > 0 then outchar(channel, " ++", kind);

  channel := private writer(device);
  page := unpack(2); lines := unpack(8); semicolon := unpack(2); trailing := unpack(64);
  exponent := unpack(4); gaps := unpack(2 ^ 24); after := unpack(25); before := unpack(25);
  suppress := unpack(2); signing := unpack(4);
  private blanks(channel, unpack(64));

  if exponent = 0 then point := machineround(x, after, false) else
  begin
    e := machineround(x, before + after, true) - (if x = 0 then 0 else before);
    point := if x = 0 then 0 else before
  end;
  comment Positions count from 1 at the left of the layout, and first has the first digit shown;
  first := before + 1 - private max(point, if suppress = 0 | before = 0 then before else 1);
  if signing = 3 then sign(x, signing);
  for i := (if first < 1 then first else 1) step 1 until before + after do
  begin
    if i > 1 then private blanks(channel, gaps % 2 ^ (i - 1) - gaps % 2 ^ i * 2);
    if i = first & signing < 3 then sign(x, signing);
    if i = before + 1 then outstring(channel, ".");
    if i < first then outstring(channel, " ")
    else private digits(channel, point - before + i, point - before + i)
  end;
  if exponent > 0 then
  begin
    outstring(channel, "⏨");
    if exponent = 3 then sign(e, exponent);
    private blanks(channel, 2 - private places(e));
    if exponent < 3 then sign(e, exponent);
    private magnitude(channel, e)
  end;
  private blanks(channel, trailing);
  private repeat(channel, ";", semicolon);
  private repeat(channel, "\n", lines);
  private repeat(channel, "\f", page)
end;

comment The 8-bit code of basic symbols, as far as they are single characters;

integer procedure in basic symbol(device); value device; integer device;
begin integer c, n;
  c := private take(private reader(device));
  n := 0;
  for n := n while private basic character(n) != c do
    if n < 255 then n := n + 1 else fault("no basic symbol is the character with the code", c);
  in basic symbol := n
end;

procedure out basic symbol(device, n); value device, n; integer device, n;
  if private basic character(n) < 0 then fault("no character is the basic symbol", n)
  else machineput(private writer(device), private basic character(n));

integer procedure private basic character(n); value n; integer n;
begin integer i, symbol;
  private basic character :=
    machinecharat("0123456789⏨.ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", n + 1);
  i := 0;
  for symbol := 130, 132, 137, 141, 145, 146, 148, 152, 153, 157, 158, 160, 161, 162, 166, 174,
    177, 178, 185, 190, 193, 194, 209 do
  begin
    i := i + 1;
    if symbol = n then private basic character := machinecharat("<([{÷≤);]} \n/=,\t×≥:|+>-", i)
  end
end;

comment The 6-bit code of paper tape, in which 6 changes to the shifted case and 7 back;

integer procedure char in(device); value device; integer device;
begin own Boolean shifted; integer channel, n;
  channel := private reader(device);
  n := 0;
  for n := n while n < 64 & private tape character(n, shifted) != machinepeek(channel) do
    n := n + 1;
  if n < 64 | machinepeek(channel) < 0 then private take(channel) else
  begin
    shifted := !shifted;
    n := 0;
    for n := n while private tape character(n, shifted) != machinepeek(channel) do
      if n < 63 then n := n + 1
      else fault("paper tape lacks the character with the code", machinepeek(channel));
    n := if shifted then 6 else 7
  end;
  char in := n
end;

procedure char out(device, n); value device, n; integer device, n;
begin own Boolean shifted;
  if n = 6 | n = 7 then shifted := n = 6
  else if private tape character(n, shifted) >= 0 then
    machineput(private writer(device), private tape character(n, shifted))
end;

integer procedure private tape character(n, shifted); value n, shifted; integer n; Boolean shifted;
begin integer c;
  c := if shifted
    then machinecharat(" `\n\f\t```&?!%'$~:^[]<>=×÷()_£;≠*,@abcdefghijklmnopqrstuvwxyz{}|", n + 1)
    else machinecharat(" `\n\f\t```&?!%'$~/0123456789_º;+-.@ABCDEFGHIJKLMNOPQRSTUVWXYZ{}|", n + 1);
  private tape character := if c = 96 then -1 else c
end;
