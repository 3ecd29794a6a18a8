begin comment A real is shown with just the digits that identify it;
  prints(`a tenth and a fifth: '); printnln(0.1 + 0.2);
  printn(maxint); printsln(` is maxint'); printnln(1 / 8); printnln(6 / 2)
end
