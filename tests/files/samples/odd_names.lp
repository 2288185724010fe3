Maximize
 x: x + 2 x[1] + 3 x(1) + 4 fn + 5 sum + 6 None + 7 _ + 8 é + 9 model + 10 solve + 11 X + 12 to + 13 f64
Subject To
 x: x + x[1] + x(1) + fn + sum + None + _ + é + model + solve + X + to + f64 <= 3
 1st: f64 <= 1
 var: to <= 1
End
