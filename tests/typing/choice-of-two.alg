begin comment chosen: edinburgh racket;
  newlines(2); spaces(3); printstring("a"); printnln(1)
end
