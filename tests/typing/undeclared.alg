begin
  integer count, total;
  procedure report;
    begin total := cuont; comment error: did you mean `count`?; end;
  count := cuont + 1; comment error: `cuont` is not declared;
  total := cuont * cuont;
  outintegr(1, total); comment error: did you mean `outinteger`?;
  table[missing] := 0; comment error: `table`; comment error: `missing`;
  goto finsh; comment error: did you mean `finish`?;
  goto 17; comment error: label `17` is not declared;
  begin integer inner; inner := 1 end;
  total := inner; comment error: in another scope;
  machinefault("x", 1); comment error: not declared;
  inline("puts(0)"); comment error: only GNU MARST;
finish:
end
