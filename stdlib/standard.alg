comment The 25 standard procedures of the Modified Report, and the primitives that they
  rest on. A name that begins with "machine" is visible only in this folder. The compiler
  expands the first group in place. Any other machinename is a60_name in the runtime;

real procedure machineabs(x); value x; real x; code;
real procedure machinesqrt(x); value x; real x; code;
real procedure machinesin(x); value x; real x; code;
real procedure machinecos(x); value x; real x; code;
real procedure machinearctan(x); value x; real x; code;
real procedure machineln(x); value x; real x; code;
real procedure machineexp(x); value x; real x; code;
integer procedure machineentier(x); value x; real x; code;
procedure machinefault(s, x); value x; string s; real x; code;
Boolean procedure machinechecks; code;
Boolean procedure machinemodified; code;

procedure machinestop; code;
integer procedure machinelength(s); string s; code;
integer procedure machineinchar(channel, s, nul);
  value channel, nul; integer channel; string s; Boolean nul; code;
integer procedure machineininteger(channel); value channel; integer channel; code;
real procedure machineinreal(channel); value channel; integer channel; code;
procedure machineoutchar(channel, s, n); value channel, n; integer channel, n; string s; code;
procedure machineoutstring(channel, s); value channel; integer channel; string s; code;
procedure machineoutinteger(channel, n); value channel, n; integer channel, n; code;
procedure machineoutreal(channel, x, checked);
  value channel, x, checked; integer channel; real x; Boolean checked; code;

comment Simple functions;

real procedure abs(x); value x; real x;
  abs := machineabs(x);

integer procedure iabs(n); value n; integer n;
  iabs := if n < 0 then -n else n;

integer procedure sign(x); value x; real x;
  sign := if x > 0.0 then 1 else if x < 0.0 then -1 else 0;

integer procedure entier(x); value x; real x;
  entier := machineentier(x);

comment Mathematical functions;

real procedure sqrt(x); value x; real x;
begin
  if machinechecks & x < 0.0 then machinefault("sqrt of a negative number:", x);
  sqrt := machinesqrt(x)
end;

real procedure sin(x); value x; real x;
  sin := machinesin(x);

real procedure cos(x); value x; real x;
  cos := machinecos(x);

real procedure arctan(x); value x; real x;
  arctan := machinearctan(x);

real procedure ln(x); value x; real x;
begin
  if machinechecks & x <= 0.0 then machinefault("ln of a number that is not positive:", x);
  ln := machineln(x)
end;

real procedure exp(x); value x; real x;
begin
  comment The bound is ln(maxreal);
  if machinechecks & x > 709.782712893384 then
    machinefault("exp is too large for a real; its argument is", x);
  exp := machineexp(x)
end;

comment Terminating procedures;

procedure stop;
  machinestop;

procedure fault(s, x); value x; string s; real x;
  machinefault(s, x);

comment Transput;

procedure inchar(channel, s, n); value channel; integer channel, n; string s;
  n := machineinchar(channel, s, !machinemodified);

procedure outchar(channel, s, n); value channel, n; integer channel, n; string s;
  machineoutchar(channel, s, n);

integer procedure length(s); string s;
  length := machinelength(s);

procedure outstring(channel, s); value channel; integer channel; string s;
  machineoutstring(channel, s);

procedure outterminator(channel); value channel; integer channel;
  machineoutstring(channel, " ");

procedure ininteger(channel, n); value channel; integer channel, n;
  n := machineininteger(channel);

procedure outinteger(channel, n); value channel, n; integer channel, n;
  machineoutinteger(channel, n);

procedure inreal(channel, x); value channel; integer channel; real x;
  x := machineinreal(channel);

procedure outreal(channel, x); value channel, x; integer channel; real x;
  machineoutreal(channel, x, machinechecks);

comment Environmental enquiries;

real procedure maxreal;
  maxreal := 1.7976931348623157#308;

real procedure minreal;
  minreal := 2.2250738585072014#-308;

integer procedure maxint;
  maxint := 9223372036854775807;

real procedure epsilon;
  epsilon := 2.220446049250313#-16;
