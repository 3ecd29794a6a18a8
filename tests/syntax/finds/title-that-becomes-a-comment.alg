'BEGIN 'COMMENT' CATHE SEMICOLON AND AS     real proc x;real x,y;
       ÿÿÿÿÿÿÿnmteo
                  lines;
        begin f:=-ø+y end f;
        again:for i:=2 step 1 until 3 do if i>1 th .= 1.,