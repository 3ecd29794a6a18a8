begin comment Position 0 shows that this is not IFIP's outsymbol;
  outsymbol(1, "ab", 0); outsymbol(1, "ab", 1); outsymbol(1, "", -10)
end
