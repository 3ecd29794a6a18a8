begin real x;
  inreal(0, x);
  outreal(1, -x * x); outstring(1, "\n")
end
