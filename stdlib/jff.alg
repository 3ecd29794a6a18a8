comment What the jff-algol compiler adds;

procedure newline(channel); value channel; integer channel;
  outstring(channel, "\n");

procedure space(channel); value channel; integer channel;
  outstring(channel, " ");

real procedure fabs(x); value x; real x;
  fabs := abs(x);

Boolean procedure isinfinite(x); value x; real x;
  isinfinite := abs(x) > maxreal;

real procedure read_real(channel); value channel; integer channel;
  read_real := machineinreal(channel);

procedure outreal_16_11(channel, x); value channel, x; integer channel; real x;
begin space(channel); private fixed(channel, x, 16, 11); space(channel) end;

procedure outreal_e_10(channel, x); value channel, x; integer channel; real x;
begin space(channel); private scientific(channel, x, 0, 10); space(channel) end;

comment Characters by their codes. raw_in gives -1 at the end;

integer procedure raw_in(channel); value channel; integer channel;
  raw_in := machineget(channel);

integer procedure raw_out(channel, c); value channel, c; integer channel, c;
begin machineput(channel, c); raw_out := c end;

comment Opens a file on a new channel, to read (0 or the code of r), write (1, w) or append (2, a);
integer procedure open_file(name, kind); value kind; string name; integer kind;
begin own integer channel;
  for channel := private max(channel, 2) + 1 while machinebound(channel) do;
  machineopen(channel, name, if kind > 2 then machineposition("rwa", kind) - 1 else kind);
  open_file := channel
end;

integer procedure close_file(channel); value channel; integer channel;
begin machineclose(channel); close_file := channel end;

comment The bounds of integer, real and Boolean arrays;

integer procedure i_lwb(a, d); value d; integer array a; integer d; i_lwb := lowerbound(a, d);
integer procedure i_upb(a, d); value d; integer array a; integer d; i_upb := upperbound(a, d);
integer procedure r_lwb(a, d); value d; real array a; integer d; r_lwb := lowerbound(a, d);
integer procedure r_upb(a, d); value d; real array a; integer d; r_upb := upperbound(a, d);
integer procedure b_lwb(a, d); value d; Boolean array a; integer d; b_lwb := lowerbound(a, d);
integer procedure b_upb(a, d); value d; Boolean array a; integer d; b_upb := upperbound(a, d);
