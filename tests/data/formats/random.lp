\ random-n3-m9-k6-seed7
Minimize
 cost: - 43 x1 - 73 x2 - 62 x3
Subject To
 r1: + 9 x2 + 7 x3 >= 126
 r2: - 5 x1 + 2 x2 - 4 x3 >= -45
 r3: - 6 x1 - 2 x2 + 9 x3 >= 3
 r4: - 1 x1 - 3 x2 - 4 x3 >= -62
 r5: + 2 x1 - 7 x3 >= -35
 r6: - 4 x1 + 9 x2 + 3 x3 >= 70
 r7: + 8 x1 + 5 x2 + 4 x3 >= 122
 r8: - 7 x1 + 1 x2 + 4 x3 >= -12
 r9: - 8 x2 - 1 x3 >= -79
Bounds
 x1 free
 x2 free
 x3 free
End
