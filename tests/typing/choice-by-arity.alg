begin comment chosen: edinburgh;
  print(1.5, 2, 3); newline
end
