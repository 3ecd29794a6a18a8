comment What the NUMAL library takes from its machine: double-length arithmetic, and the range of
  the reals. The originals were machine code, or figures for the CDC Cyber, so a numbered procedure
  here takes the place of the one with the same number in a library folder.

  A double-length number is a head and a tail, whose sum is its value. The methods are Dekker's;

code 30004;
real procedure giant; giant := maxreal;

code 30008;
Boolean procedure overflow(x); value x; real x; overflow := !(abs(x) <= maxreal);

code 30009;
Boolean procedure underflow(x); value x; real x; underflow := abs(x) < minreal;

comment The upper 26 bits of x, so that the product of two such halves is exact;
real procedure privatehalf(x); value x; real x;
begin real scaled;
  scaled := x * 134217729;
  privatehalf := (x - scaled) + scaled
end;

code 31101;
procedure dpadd(a, b, c, cc); value a, b; real a, b, c, cc;
begin real sum, share;
  sum := a + b; share := sum - a;
  c := sum; cc := (a - (sum - share)) + (b - share)
end;

code 31102;
procedure dpsub(a, b, c, cc); value a, b; real a, b, c, cc; dpadd(a, -b, c, cc);

code 31103;
procedure dpmul(a, b, c, cc); value a, b; real a, b, c, cc;
begin real product, ahigh, alow, bhigh, blow;
  ahigh := privatehalf(a); alow := a - ahigh;
  bhigh := privatehalf(b); blow := b - bhigh;
  c := product := a * b;
  cc := ahigh * bhigh - product + ahigh * blow + alow * bhigh + alow * blow
end;

code 31104;
procedure dpdiv(a, b, c, cc); value a, b; real a, b, c, cc; lngdiv(a, 0, b, 0, c, cc);

code 31105;
procedure lngadd(a, aa, b, bb, c, cc); value a, aa, b, bb; real a, aa, b, bb, c, cc;
begin real head, tail;
  dpadd(a, b, head, tail);
  dpadd(head, tail + aa + bb, c, cc)
end;

code 31106;
procedure lngsub(a, aa, b, bb, c, cc); value a, aa, b, bb; real a, aa, b, bb, c, cc;
  lngadd(a, aa, -b, -bb, c, cc);

code 31107;
procedure lngmul(a, aa, b, bb, c, cc); value a, aa, b, bb; real a, aa, b, bb, c, cc;
begin real head, tail;
  dpmul(a, b, head, tail);
  dpadd(head, a * bb + aa * b + tail, c, cc)
end;

code 31108;
procedure lngdiv(a, aa, b, bb, c, cc); value a, aa, b, bb; real a, aa, b, bb, c, cc;
begin real quotient, head, tail;
  quotient := a / b;
  dpmul(quotient, b, head, tail);
  dpadd(quotient, (a - head - tail + aa - quotient * bb) / b, c, cc)
end;
