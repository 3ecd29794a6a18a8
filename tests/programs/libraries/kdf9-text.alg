begin comment Blanks are dropped only from a string that has something to stand for them;
  write text(10, "kept as it is{t}"); write text(10, "one _ two$three"); tab(10, 1); gap(10, 20);
  write text(10, "{not layout}{2c}"); interchange(10);
  writeboolean(10, !readboolean(20));
  copy text(20, 10, ";"); write(10, format("sndp"), 1)
end
