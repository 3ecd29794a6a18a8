begin comment A closure that a deeper call is given assigns to the variable of this activation;
  integer depth;
  procedure nothing; ;
  procedure descend(k, action); value k; integer k; procedure action;
  begin integer count, i;
    procedure tally; begin count := count + k; action end;
    count := 0;
    if k = 0 then action
    else
      for i := 1 step 1 until depth do
      begin
        count := count + 1;
        descend(k - 1, tally);
        if k > 1 then outinteger(1, count)
      end
  end;
  ininteger(0, depth); descend(depth, nothing)
end
