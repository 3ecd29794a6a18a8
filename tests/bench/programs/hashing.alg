begin
  comment Counts random words in a hash table with linear probing.
    Stresses remainders by constants and variables, and subscripts that come from the data;
  integer size, rounds, seed;

  integer procedure random(limit);
    value limit; integer limit;
  begin
    integer high;
    high := seed % 44488;
    seed := 48271 * (seed - high * 44488) - 3399 * high;
    if seed < 0 then seed := seed + 2147483647;
    random := seed - seed % limit * limit
  end random;

  integer procedure mod(a, b);
    value a, b; integer a, b;
    mod := a - a % b * b;

  ininteger(0, size); ininteger(0, rounds);
  begin
    integer array key, count[0:size - 1], word[1:6];
    integer i, j, r, letters, h, place, probes, distinct, most;

    integer procedure hash(word, letters);
      value letters; integer array word; integer letters;
    begin
      integer h, i;
      h := 0;
      for i := 1 step 1 until letters do h := mod(131 * h + word[i], 10000019);
      hash := h
    end hash;

    integer procedure find(k);
      value k; integer k;
    begin
      integer p;
      p := mod(97 * k, size);
      for p := p while count[p] != 0 & key[p] != k do
      begin
        probes := probes + 1;
        p := if p = size - 1 then 0 else p + 1
      end;
      find := p
    end find;

    seed := 1; probes := distinct := most := 0;
    for r := 1 step 1 until rounds do
    begin
      for i := 0 step 1 until size - 1 do key[i] := count[i] := 0;
      for i := 1 step 1 until size do
      begin
        letters := 1 + random(6);
        for j := 1 step 1 until letters do word[j] := 1 + random(26);
        h := hash(word, letters);
        place := find(h);
        if count[place] = 0 then
        begin key[place] := h; distinct := distinct + 1 end;
        count[place] := count[place] + 1;
        if count[place] > most then most := count[place]
      end
    end;
    outinteger(1, distinct); outinteger(1, probes); outinteger(1, most); outstring(1, "\n")
  end
end
