Minimize
 z: a - 1/3 b + 1e-30 c + 0 d + 0 e + 0 f + 0 g + 0 h + 0 i - 123456789012345678901234567890123.5
Subject To
 a >= 0
 a >= -5
 - b + 2 c = 0.5
 band: -1 <= d <= 1
 crossed: 2 <= e + f <= 1
 open: g + h >= -inf
 empty: >= 1
Bounds
 b free
 -inf <= c <= -1/3
 d >= -2.5
 5 <= e <= 2
 f = 3
 -inf <= g
General
 g i
Binary
 h
End
