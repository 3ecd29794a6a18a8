begin comment chosen: edinburgh;
  integer Spaces;
  Spaces := 2; spaces(Spaces); printstring("a")
end
