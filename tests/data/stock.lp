\ Two goods are made and stored for three stages. The capacity of the first stage is just used up,
\ so the only optimum is degenerate.
Minimize
 cost: 3 a1 + 5 b1 + 7 a2 + 4.5 b2 + 6 a3 + 9 b3 + ka1 + kb1 + 1.5 ka2 + kb2 + ka3 + kb3
Subject To
 room1: a1 + 2 b1 <= 11
 room2: a2 + 2 b2 <= 20
 room3: a3 + 2 b3 <= 20
 need_a1: a1 - ka1 = 2
 need_b1: b1 - kb1 = 3
 need_a2: a2 + ka1 - ka2 = 3
 need_b2: b2 + kb1 - kb2 = 1.5
 need_a3: a3 + ka2 - ka3 = 4
 need_b3: b3 + 0.9 kb2 - kb3 = 2
End
