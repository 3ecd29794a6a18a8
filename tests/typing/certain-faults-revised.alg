begin comment std: revised;
  array none[1:0]; comment warning: upper bound is below the lower; comment warning: never used;
  switch s := done;
  goto s[2];
done:
end
