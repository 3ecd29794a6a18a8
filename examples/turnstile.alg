begin
  comment A turnstile as a state machine. Each state is a label, and its switch says where each
    event leads. The input has c for a coin and p for a push, and any other character ends it;

  switch when locked := paid, refused, closed;
  switch when open := refunded, passed, closed;
  integer visitors;

  integer procedure event;
  begin
    integer position;
    inchar(0, "cp", position);
    event := if position = 1 | position = 2 then position else 3
  end event;

  visitors := 0;
locked:
  go to when locked[event];
refused:
  outstring(1, "push: it does not move\n"); go to locked;
paid:
  outstring(1, "coin: it unlocks\n");
open:
  go to when open[event];
refunded:
  outstring(1, "coin: it is returned\n"); go to open;
passed:
  outstring(1, "push: it turns and locks\n"); visitors := visitors + 1; go to locked;
closed:
  outinteger(1, visitors); outstring(1, "went through\n")
end
