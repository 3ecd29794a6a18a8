begin comment The additions of jff-algol;
  integer file; real array a[2:5]; integer array k[-1:1]; Boolean array b[0:7];
  outinteger(1, r_lwb(a, 1)); space(1); outinteger(1, r_upb(a, 1)); newline(1);
  file := open_file("scratch", 1); outreal(file, -0.25); raw_out(file, 33); close_file(file);
  file := open_file("scratch", 114);
  outreal_16_11(1, fabs(read_real(file))); outinteger(1, raw_in(file)); outinteger(1, raw_in(file));
  newline(1);
  outinteger(1, i_lwb(k, 1)); outinteger(1, i_upb(k, 1));
  outinteger(1, b_lwb(b, 1)); outinteger(1, b_upb(b, 1));
  if !isinfinite(maxreal) then outreal_e_10(1, 1 / 8);
  newline(1)
end
