'begin' 'comment' NASE A60's additions, and its strings;
  'integer' n;
  'procedure' apply(p, x); p(x);
  apply(vprint, `passed'); apply(vprint, 1);
  vprint(`pi', PI, 42, 'true'); vprint;
  write(`one\ntwo'); outstring(1, `\n');
  print(PI, 8, 3); print(1 / 3, 0, 0);
  insymbol(0, `abc', n); outinteger(1, n); outsymbol(1, `ABC', n);
  insymbol(0, `abc', n); outsymbol(1, `ABC', n);
  'if' rand < 1 'then' write(`\n')
'end'
