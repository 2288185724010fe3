* Names that mean something in HTML, LaTeX or Markdown.
NAME </title><img/src=x>
ROWS
 N \input{z}^~#
 L x|y
 G [1]*&"é--α机器
COLUMNS
 <script>alert(1)</script> \input{z}^~# -1 x|y 1
 <script>alert(1)</script> [1]*&"é--α机器 1
 a_b%$ \input{z}^~# -3 x|y 2
RHS
 B x|y 4 [1]*&"é--α机器 1
ENDATA
