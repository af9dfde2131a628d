\\ The Iri-Imai step as one would write it in PARI/GP. A stays a matrix of integers, and only half
\\ of B is computed. The driver defines A, b, c, value and start, and sets the precision.

line_search(slopes, gam) = {
  my(w = concat(slopes, [0]~) - vectorv(#slopes + 1, i, gam), low = 0., high, u, terms, total, change);
  u = high = -(1 - 1 / #w) / vecmin(w);
  while(1,
    terms = [v / (1 + u * v) | v <- w];
    total = vecsum(terms);
    if(total > 0, low = u, high = u);
    change = total / norml2(terms);
    if(abs(change) < u >> (default(realbitprecision) \ 2), return(1 / (1 / (u + change) - gam)));
    u = if(low < u + change && u + change < high, u + change, (low + high) / 2));
}

cols = vector(#A, j, A[, j]);

step(x) = {
  my(m = #b, n = #c, inverse = [1 / s | s <- A * x - b], weights = [v^2 | v <- inverse]);
  my(B = matrix(n, n), weighted, pull = (inverse * A)~, both, f = c~ * x - value, d, along);
  for(i = 1, n,
    weighted = vector(m, k, weights[k] * cols[i][k]);
    for(j = 1, i, B[i, j] = B[j, i] = weighted * cols[j]));
  both = matsolve(B, Mat([pull, c]));
  d = both[, 1] - (f - c~ * both[, 1]) / (f^2 / (m + 1) - c~ * both[, 2]) * both[, 2];
  d /= 1 - (m + 1) * (c~ * d) / f + pull~ * d;
  along = A * d;
  x + line_search(vectorv(m, k, along[k] * inverse[k]), c~ * d / f) * d;
}

\\ The clock counts milliseconds, so each try is four steps.
{
  my(x = start * 1., best = oo, t, next_x);
  for(i = 1, 10,
    t = getabstime();
    for(j = 1, 4, next_x = step(x));
    best = min(best, getabstime() - t));
  printf("%.6f\n", best / 4000);
  for(j = 1, #next_x, printf("%.300f\n", next_x[j]));
}
