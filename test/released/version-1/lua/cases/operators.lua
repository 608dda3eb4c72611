return a or b and c < d | e ~ f & g << h .. i .. j + k * -l ^ m ^ n,
  a > b <= c >= d ~= e == f,
  not #a >> ~b - c / d // e % f
