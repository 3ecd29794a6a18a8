begin comment library: racket; comment chosen: racket;
  printnln(1);
  printstring("a"); comment error: `--library=edinburgh`;
end
