begin comment An integer that names a label is still one after a choice between unspecified formals;
  procedure leave(target); goto target;
  procedure choose(first, a, b); value first; Boolean first; leave(if first then a else b);
  procedure show(n); outinteger(1, n);
  procedure either(first, a, b); value first; Boolean first; show(if first then a else b);
  either(false, 10, 20);
  choose(false, 10, 20);
10: outstring(1, "ten ");
20: outstring(1, "twenty ")
end
