begin comment Under revised the label is in scope, but the loop cannot be entered at it;
  integer i;
  goto inside;
  for i := 1, 2 do inside: outinteger(1, i)
end
