begin comment Each layout with a positive, a negative and a large number, and zero;
  real x;
  for x := 3.14159, -27.5, 123456, 0 do
  begin
    write(30, format("nddd"), x); write(30, format("2s+ndd.dd"), x); write(30, format("ss≠ndd.dss"), x);
    write(30, format("-ddd;"), x); write(30, format("s-ndsddd.dsds"), x);
    write(30, format("-d.ddd⏨+ndc"), x)
  end;
  output(10, -1 / 8);
  write(30, format("ndx"), 1)
end
