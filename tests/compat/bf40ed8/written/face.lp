\ random-n3-m9-k4-face1-seed3
Minimize
 cost: + 25 x1 - 158 x2 + 108 x3
Subject To
 r1: - 2 x1 + 2 x2 + 11 x3 >= 41
 r2: - 3 x1 - 5 x2 + 11 x3 >= 34
 r3: + 2 x1 + 6 x2 - 8 x3 >= -26
 r4: + 4 x1 - 5 x2 - 3 x3 >= 13
 r5: + 2 x1 - 6 x2 + 1 x3 >= 16
 r6: + 7 x1 - 3 x2 - 18 x3 >= -54
 r7: - 9 x1 - 6 x2 + 21 x3 >= 32
 r8: - 5 x1 - 9 x2 + 19 x3 >= 60
 r9: + 8 x1 - 1 x2 - 15 x3 >= -19
Bounds
 x1 free
 x2 free
 x3 free
End
