begin comment std: revised;
  integer i; real x;
  switch s := deep;
  procedure g(g); real g; g := 1;
  for i := 1, 2 do for x := 1 do deep: next: ;
  for i := 1, 2 do next: ; comment error: declared twice;
  for i := 1, 2 do begin real y; next: end;
  i := x := 1; comment error: `--std=common`;
end
