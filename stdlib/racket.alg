comment The four procedures of Racket's ALGOL 60, which write on channel 1. A real gets as many
  digits as it takes to identify it;

procedure prints(s); string s;
  outstring(1, s);

procedure printsln(s); string s;
begin prints(s); prints("\n") end;

procedure printn(x); value x; real x;
  private general(1, x, 0, 0);

procedure printn(n); value n; integer n;
  private whole(1, n, 0);

procedure printnln(x); value x; real x;
begin printn(x); prints("\n") end;

procedure printnln(n); value n; integer n;
begin printn(n); prints("\n") end;
