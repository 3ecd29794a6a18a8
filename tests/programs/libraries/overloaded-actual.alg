begin comment A library procedure with several forms is passed in its usual one;
  procedure apply(p, x); p(x);
  apply(vprint, "text")
end
