* A workshop's week.
NAME          PLAN
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 G  hours
 G  sets
COLUMNS
    tables    profit             3.5   wood                 2
    tables    hours              1.5   sets                -2
    chairs    profit               2   wood                 1
    chairs    hours                2   sets                 1
    cœur      profit           -0.25   hours               -1
RHS
    B         wood                40   hours                5
    B         sets                -4   profit             -10
RANGES
    R         hours               40
BOUNDS
 UP LIM       tables              12
 LO LIM       cœur                -2
 UP LIM       cœur                 6
ENDATA
