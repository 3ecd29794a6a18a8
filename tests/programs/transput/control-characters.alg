begin real x;
  inreal(0, x)
end
