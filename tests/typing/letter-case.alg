begin
  integer Count, ab, AB;
  procedure Show(N); value n; integer n; OUTINTEGER(1, n);
  count := 1; SHOW(COUNT);
  ab := 1; AB := 2;
  Ab := 3; comment error: could mean `ab` or `AB`;
  begin real count;
    count := 0.5; Count := Count % 2;
    COUNT := 1; comment error: could mean;
  end;
  Count := COUNT % 2
end
