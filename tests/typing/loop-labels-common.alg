begin
  integer i;
  goto inside; comment error: `--std=revised`;
  for i := 1, 2 do begin goto next; inside: next: end;
  for i := 1, 2 do begin goto next; next: end
end
