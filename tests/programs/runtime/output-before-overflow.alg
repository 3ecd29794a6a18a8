begin comment The stack may run out inside the runtime, and no output is lost;
  procedure down(n); value n; integer n;
  begin outstring(1, ""); down(n + 1); outreal(1, n) end;
  outstring(1, "start\n");
  down(0)
end
