\ A workshop's week.
Maximize
 profit: 3.5 tables + 2 chairs - 0.25 cœur + 10
Subject To
 wood: 2 tables + chairs <= 40
 hours: 5 <= 1.5 tables + 2 chairs - cœur <= 45
 sets: chairs - 2 tables >= -4
Bounds
 tables <= 12
 -2 <= cœur <= 6
End
