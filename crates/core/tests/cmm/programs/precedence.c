int main() {
  int a, b, c;
  a = b = c = 3;
  printf("%d %d %d\n", 20 - 5 - 3, 100 / 10 / 5, 2 + 3 * 4 % 5);
  printf("%d %d %d\n", - - a, -a * ~b, !a + !!b + +c);
  printf("%d %d %d\n", 1 < 2 == 2 < 3, 3 > 2 > 1, 1 || 0 && 0);
  printf("%d %d\n", a ? 1 : b ? 2 : 3, 0 ? 1 : 0 ? 2 : a ? b, 4 : 5);
  c = (a++, b++, a + b);
  a -= b *= 2;
  if (a > 0) if (b > 0) c = 0; else c = 1;
  b /= 3, c %= 5;
  printf("%d %d %d\n", a, b, c);
  return a---b;
}
