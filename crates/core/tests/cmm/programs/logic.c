int say(int x) {
  printf("<%d>", x);
  return x;
}

int main() {
  int a, b;
  for (a = 0; a < 2; a++)
    for (b = 0; b < 2; b++) {
      printf(" %d", say(a) && say(b));
      printf(" %d", say(a) || say(b));
      printf(" %d %d%d%d%d%d%d\n", !a, a < b, a <= b, a > b, a >= b, a == b, a != b);
    }
  return 0 && 1 / a - a;
}
