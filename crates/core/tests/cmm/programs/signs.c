int main() {
  int a, b;
  for (a = -7; a <= 7; a = a + 7)
    for (b = -3; b <= 3; b++)
      if (b != 0) printf("%d/%d = %d rest %d\n", a, b, a / b, a % b);
  return -7 % 2;
}
