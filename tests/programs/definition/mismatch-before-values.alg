begin comment A call through a formal checks all its actuals before it evaluates any;
  integer procedure noisy; begin outstring(1, "evaluated\n"); noisy := 1 end;
  procedure leave(n, exit); value n; integer n; label exit; if n > 0 then goto exit;
  procedure call(p); procedure p;
    p(noisy + 1, 2.5);
  outstring(1, "before\n");
  call(leave)
end
