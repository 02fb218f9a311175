int **matrix(int a, int b, int c, int d) {
  int **m, *row;
  m = malloc(16);
  row = m[0] = malloc(16);
  row[0] = a, row[1] = b;
  row = m[1] = malloc(16);
  row[0] = c, row[1] = d;
  return m;
}

int cell(int **x, int **y, int i, int j) { return x[i][0] * y[0][j] + x[i][1] * y[1][j]; }

int main() {
  int **step, **m, n;
  m = step = matrix(1, 1, 1, 0);
  for (n = 0; n < 60; n++)
    m = matrix(cell(m, step, 0, 0), cell(m, step, 0, 1), cell(m, step, 1, 0), cell(m, step, 1, 1));
  m[1][1]++;
  --m[0][0];
  printf("%ld %ld %ld\n", m[0][0], m[0][1], m[1][1]);
  return 0;
}
