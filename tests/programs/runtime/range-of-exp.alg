begin real x;
  inreal(0, x); if exp(x) > 1#308 then outstring(1, "large\n");
  outreal(1, exp(x + 0.001))
end
