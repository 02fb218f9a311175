int x;

int global() { return x; }
int parameter(int x) { x++; return x + global(); }

int main() {
  x = 1;
  {
    int x;
    x = 20;
    { int x; x = 300; printf("%d ", x); }
    printf("%d %d ", x, parameter(x));
  }
  {
    int y = x;
    x = x + 1;
    int x = 4000;
    printf("%d %d %d ", x, y, global());
  }
  for (int x = 7; x < 8; x++) printf("%d ", x);
  return x;
}
