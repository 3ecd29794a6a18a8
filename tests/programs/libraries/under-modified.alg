begin comment The libraries serve every standard, and keep no value unset;
  integer array a[1:2];
  inarray(0, a); outarray(1, a); outwhole(1, upperbound(a, 1), 2); outfixed(1, random * 0, 4, 1); NLCR
end
