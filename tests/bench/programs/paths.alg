begin
  comment Finds shortest paths in a random graph by Dijkstra's method, with a binary heap.
    Stresses linked lists held in arrays, and small procedures that share outer variables;
  integer n, rounds, seed;

  integer procedure random(limit);
    value limit; integer limit;
  begin
    integer high;
    high := seed % 44488;
    seed := 48271 * (seed - high * 44488) - 3399 * high;
    if seed < 0 then seed := seed + 2147483647;
    random := seed - seed % limit * limit
  end random;

  ininteger(0, n); ininteger(0, rounds);
  begin
    integer array first, distance[1:n], next, target, cost[1:6 * n], key, item[1:6 * n + 1];
    integer size, far, e, i, source, d, node, reached, total;

    procedure insert(k, v);
      value k, v; integer k, v;
    begin
      integer hole;
      hole := size := size + 1;
      for hole := hole while (if hole > 1 then key[hole % 2] > k else false) do
      begin
        key[hole] := key[hole % 2]; item[hole] := item[hole % 2];
        hole := hole % 2
      end;
      key[hole] := k; item[hole] := v
    end insert;

    procedure remove(k, v);
      integer k, v;
    begin
      integer hole, child, last;
      k := key[1]; v := item[1];
      last := size; size := size - 1; hole := 1;
      for child := 2 * hole while child <= size do
      begin
        if child < size then
        begin if key[child + 1] < key[child] then child := child + 1 end;
        if key[child] >= key[last] then go to settled;
        key[hole] := key[child]; item[hole] := item[child];
        hole := child
      end;
    settled:
      key[hole] := key[last]; item[hole] := item[last]
    end remove;

    seed := 1; far := 1000000000; reached := total := 0;
    for i := 1 step 1 until n do first[i] := 0;
    for e := 1 step 1 until 6 * n do
    begin
      i := 1 + random(n);
      target[e] := 1 + random(n); cost[e] := 1 + random(100);
      next[e] := first[i]; first[i] := e
    end;
    for source := 1 step 1 until rounds do
    begin
      for i := 1 step 1 until n do distance[i] := far;
      size := distance[source] := 0; insert(0, source);
      for size := size while size > 0 do
      begin
        remove(d, node);
        if d = distance[node] then
        begin
          reached := reached + 1; total := total + d;
          e := first[node];
          for e := e while e != 0 do
          begin
            if d + cost[e] < distance[target[e]] then
            begin
              distance[target[e]] := d + cost[e];
              insert(d + cost[e], target[e])
            end;
            e := next[e]
          end
        end
      end
    end;
    outinteger(1, reached); outinteger(1, total); outstring(1, "\n")
  end
end
