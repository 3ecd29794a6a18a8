begibn  ei
gn
    begin p
  end;
 ei
gnÂº   begin p
  end;
 q××××××ÿÿÿÿÿÿ'*Eam"("integer i, j, :=gin p end end long integer i, j, begin p end e×××××××××= 