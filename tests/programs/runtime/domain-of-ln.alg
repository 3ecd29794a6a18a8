begin real x;
  inreal(0, x); outreal(1, ln(x))
end
