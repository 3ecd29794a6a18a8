begin integer n;
  inchar(0, "a", n)
end
