begin
again: comment A comment is no statement, so it cannot have a label;
  goto again
end
