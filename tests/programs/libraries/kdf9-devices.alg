_b_e_g_i_n _c_o_m_m_e_n_t Text, symbols and devices;
  _i_n_t_e_g_e_r i, n;
  open(20); open(30);
  copy text(20, 30, _[()_]);
  write text(30, _[_[c_]two * words_[2s c_]_]); space(30, 2); write(30, format(_[-nd.d_]), read(20) + read(20));
  _f_o_r i := 1, 2, 3 _d_o
  _b_e_g_i_n n := in basic symbol(20); write(30, format(_[sndds_]), n); out basic symbol(30, n) _e_n_d;
  newline(30, 1);
  _f_o_r i := 1, 2, 3 _d_o
  _b_e_g_i_n n := char in(20); write(30, format(_[snds_]), n); char out(30, n) _e_n_d;
  find(100, _[SCRATCH_]); output(100, 42); rewind(100); write(30, format(_[sndc_]), read(100));
  close(20); close(30)
_e_n_d
|
