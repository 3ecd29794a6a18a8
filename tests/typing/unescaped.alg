'begin'
  outstring(1, `a\n'); 'comment' comment warning: two characters;
  outstring(1, `b\n')
'end'
